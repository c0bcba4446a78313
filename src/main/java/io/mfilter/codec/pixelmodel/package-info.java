/** The x9 model of pictures and sensor mosaics. */
@NullMarked
package io.mfilter.codec.pixelmodel;

import org.jspecify.annotations.NullMarked;
