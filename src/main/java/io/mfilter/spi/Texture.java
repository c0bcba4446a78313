package io.mfilter.spi;

/**
 * What bytes look like to the compressor that follows the filter, so that it spends its time well.
 *
 * @since 1.0
 */
public enum Texture {
  /** Anything in which repeated strings are likely: text, tables, machine code. */
  GENERAL,
  /** Prediction errors: mostly small values, with few repeated strings. */
  RESIDUALS,
  /** Bytes that will not shrink. The filter keeps them apart, and stores a repeat only once. */
  ENTROPY_CODED
}
