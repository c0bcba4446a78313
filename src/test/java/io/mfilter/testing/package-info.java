/** Fixtures and helpers that the tests share. */
@NullMarked
package io.mfilter.testing;

import org.jspecify.annotations.NullMarked;
