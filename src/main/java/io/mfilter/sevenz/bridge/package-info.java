/** Reaches into Commons Compress, which has no public way to add a 7z method. */
@NullMarked
package io.mfilter.sevenz.bridge;

import org.jspecify.annotations.NullMarked;
