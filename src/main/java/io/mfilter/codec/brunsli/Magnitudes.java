package io.mfilter.codec.brunsli;

/** The alphabet in which the sizes of non-zero values are coded. */
final class Magnitudes {
  /** Values up to this one have a symbol each. */
  static final int DIRECT = 8;

  /** The symbols that stand for 2, 4 ... 1024 larger values. */
  static final int RANGES = 10;

  static final int SYMBOLS = DIRECT + RANGES;
  static final int LARGEST = DIRECT + (2 << RANGES) - 2;

  /** Every band of contexts has one for each expected size, 0 to 8. */
  static final int LEVELS = 9;

  private Magnitudes() {}
}
