/** The x9 model of JPEG coefficients, as docs/formats/x9-jpeg.md describes it. */
@NullMarked
package io.mfilter.codec.jpegmodel;

import org.jspecify.annotations.NullMarked;
