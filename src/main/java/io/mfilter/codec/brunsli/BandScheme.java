package io.mfilter.codec.brunsli;

/**
 * How finely a component's magnitudes are told apart, by their rank and by the count of non-zero
 * values coded before them in the block. Each such band has {@link Magnitudes#LEVELS} contexts.
 *
 * @param number 0, the coarsest, to 6
 */
record BandScheme(int number) {
  static final int COUNT = 7;
  static final int BITS = 3;

  private static final int[] COUNT_CLASS_STARTS = {1, 3, 6, 10, 16, 24, 40};

  /** The first band of each class of counts, then the number of bands. */
  private static final int[][] FIRST_BANDS = {
    {0, 1, 2, 3, 4, 5, 6, 7, 8},
    {0, 2, 4, 6, 8, 10, 12, 14, 15},
    {0, 4, 8, 12, 16, 20, 24, 28, 31},
    {0, 8, 16, 24, 32, 40, 48, 55, 61},
    {0, 16, 32, 48, 64, 80, 95, 109, 120},
    {0, 32, 64, 96, 127, 157, 185, 211, 231},
    {0, 64, 127, 188, 246, 300, 348, 388, 412}
  };

  /** A bit for each rank that starts a new band. */
  private static final long[] RANK_CLASS_STARTS = {
    0, 0x100_0000L, 0x400_0402L, 0x100_0101_044AL, 0x1_0101_1111_155EL, 0x1111_1111_5555_FFFEL, -2
  };

  /** The log2 of the count of non-zero values from which each scheme after the first pays. */
  private static final int[] WORTH_FROM = {12, 13, 14, 15, 17, 19};

  static BandScheme suiting(long nonZeros) {
    int number = 0;
    while (number < WORTH_FROM.length && nonZeros >= 1L << WORTH_FROM[number]) {
      number++;
    }
    return new BandScheme(number);
  }

  /** Returns where a component's AC contexts start, after a DC band for each component. */
  static int firstContext(BandScheme[] schemes, int component) {
    int bands = schemes.length;
    for (int i = 0; i < component; i++) {
      bands += schemes[i].bands();
    }
    return bands * Magnitudes.LEVELS;
  }

  private int bands() {
    return FIRST_BANDS[number][COUNT_CLASS_STARTS.length + 1];
  }

  int bandOfCount(int count) {
    int countClass = 0;
    while (countClass < COUNT_CLASS_STARTS.length && count >= COUNT_CLASS_STARTS[countClass]) {
      countClass++;
    }
    return FIRST_BANDS[number][countClass];
  }

  int bandOfRank(int rank) {
    if (rank > 60 && number >= 1 && number <= 3) {
      return number - 1;
    }
    return Long.bitCount(RANK_CLASS_STARTS[number] << 63 - rank);
  }
}
