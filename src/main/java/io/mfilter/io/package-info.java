/** Readers, writers and small interfaces that every layer shares. */
@NullMarked
package io.mfilter.io;

import org.jspecify.annotations.NullMarked;
