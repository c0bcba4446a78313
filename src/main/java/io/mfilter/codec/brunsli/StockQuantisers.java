package io.mfilter.codec.brunsli;

/**
 * The quantisation tables that the format knows, in natural order. A file's first table is compared
 * with those for luminance, and the others with those for chrominance.
 */
final class StockQuantisers {
  static final int COUNT = 8;
  static final int SCALES = 64;

  /** The JPEG standard's examples for luminance and chrominance. */
  private static final String EXAMPLES =
      """
       16  11  10  16  24  40  51  61
       12  12  14  19  26  58  60  55
       14  13  16  24  40  57  69  56
       14  17  22  29  51  87  80  62
       18  22  37  56  68 109 103  77
       24  35  55  64  81 104 113  92
       49  64  78  87 103 121 120 101
       72  92  95  98 112 100 103  99

       17  18  24  47  99  99  99  99
       18  21  26  66  99  99  99  99
       24  26  56  99  99  99  99  99
       47  66  99  99  99  99  99  99
       99  99  99  99  99  99  99  99
       99  99  99  99  99  99  99  99
       99  99  99  99  99  99  99  99
       99  99  99  99  99  99  99  99
      """;

  /** The two stock tables that are no multiple of an example. */
  private static final String IRREGULAR =
      """
        1   1   1   1   1   1   1   1
        1   1   1   1   1   1   1   1
        1   1   1   1   1   1   1   2
        1   1   1   1   1   1   2   2
        1   1   1   1   1   2   2   3
        1   1   1   1   2   2   3   3
        1   1   1   2   2   3   3   3
        1   1   2   2   3   3   3   3

        9   9   9  12  11  12  24  13
       13  24  50  33  28  33  50  50
       50  50  50  50  50  50  50  50
       50  50  50  50  50  50  50  50
       50  50  50  50  50  50  50  50
       50  50  50  50  50  50  50  50
       50  50  50  50  50  50  50  50
       50  50  50  50  50  50  50  50
      """;

  /** Each stock table as a percentage of its example, or 0 for the irregular one. */
  private static final int[][] PERCENTAGES = {
    {20, 50, 40, 30, 1, 10, 0, 60}, {0, 20, 50, 30, 40, 1, 10, 60}
  };

  private static final int[] EXAMPLE_VALUES = Numbers.parse(EXAMPLES);
  private static final int[] IRREGULAR_VALUES = Numbers.parse(IRREGULAR);

  private StockQuantisers() {}

  static int[] stock(boolean first, int number) {
    int percentage = PERCENTAGES[first ? 0 : 1][number];
    return percentage == 0
        ? scaled(IRREGULAR_VALUES, first, 1, 1)
        : scaled(EXAMPLE_VALUES, first, percentage, 100);
  }

  /** Returns the table from which one that is not in stock is predicted. */
  static int[] predictor(boolean first, int scale) {
    return scaled(EXAMPLE_VALUES, first, scale, SCALES);
  }

  private static int[] scaled(int[] tables, boolean first, int factor, int divisor) {
    int[] values = new int[64];
    for (int i = 0; i < 64; i++) {
      values[i] = Math.max(1, (tables[first ? i : 64 + i] * factor + divisor / 2) / divisor);
    }
    return values;
  }
}
