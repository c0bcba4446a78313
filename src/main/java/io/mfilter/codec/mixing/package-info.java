/** The binary range coder, adaptive estimates and logistic mixer that the x9 models share. */
@NullMarked
package io.mfilter.codec.mixing;

import org.jspecify.annotations.NullMarked;
