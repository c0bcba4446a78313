/** Turns the bytes of a Huffman-coded 8-bit JPEG into DCT coefficients and back, bit for bit. */
@NullMarked
package io.mfilter.codec.jpeg;

import org.jspecify.annotations.NullMarked;
