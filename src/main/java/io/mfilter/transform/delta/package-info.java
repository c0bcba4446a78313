/** The {@code delta} transform, which predicts the pixels of uncompressed pictures. */
@NullMarked
package io.mfilter.transform.delta;

import org.jspecify.annotations.NullMarked;
