/**
 * The filter as a compressor named "mfilter" for the {@code CompressorStreamFactory} of Commons
 * Compress.
 */
@NullMarked
package io.mfilter.compress;

import org.jspecify.annotations.NullMarked;
