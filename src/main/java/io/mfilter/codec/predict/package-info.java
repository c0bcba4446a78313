/** Splits rows of pixels into planes of samples, and turns those into prediction residuals. */
@NullMarked
package io.mfilter.codec.predict;

import org.jspecify.annotations.NullMarked;
