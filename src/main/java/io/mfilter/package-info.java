/** The filter as a pair of streams, and its options. */
@NullMarked
package io.mfilter;

import org.jspecify.annotations.NullMarked;
