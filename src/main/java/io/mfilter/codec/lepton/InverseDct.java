package io.mfilter.codec.lepton;

/**
 * The integer inverse DCT behind the DC prediction. Its rounding and its overflows are part of the
 * format.
 */
final class InverseDct {
  // Wn is 2048 * sqrt(2) * cos(n * pi / 16).
  private static final int W1 = 2841;
  private static final int W2 = 2676;
  private static final int W3 = 2408;
  private static final int W5 = 1609;
  private static final int W6 = 1108;
  private static final int W7 = 565;
  private static final int HALF_ROOT_TWO = 181;

  private InverseDct() {}

  /**
   * Turns dequantised coefficients into pixels at eight times their scale, in place.
   *
   * @param usedRows a bit for each row that is not all zero
   */
  static void transform(int[] block, int usedRows) {
    for (int rows = usedRows; rows != 0; rows &= rows - 1) {
      transformRow(block, Integer.numberOfTrailingZeros(rows) * 8);
    }
    for (int column = 0; column < 8; column++) {
      transformColumn(block, column);
    }
  }

  private static void transformRow(int[] block, int at) {
    int sum04 = (block[at] + block[at + 4] << 11) + 128;
    int difference04 = (block[at] - block[at + 4] << 11) + 128;
    int major26 = W2 * block[at + 2] + W6 * block[at + 6];
    int minor26 = W6 * block[at + 2] - W2 * block[at + 6];
    int major17 = W1 * block[at + 1] + W7 * block[at + 7];
    int minor17 = W7 * block[at + 1] - W1 * block[at + 7];
    int major35 = W3 * block[at + 3] + W5 * block[at + 5];
    int minor35 = W3 * block[at + 5] - W5 * block[at + 3];
    int odd1 = rotate(major17 - major35 + (minor17 - minor35));
    int odd2 = rotate(major17 - major35 - (minor17 - minor35));
    butterfly(block, at, at + 7, sum04 + major26, major17 + major35, 8);
    butterfly(block, at + 1, at + 6, difference04 + minor26, odd1, 8);
    butterfly(block, at + 2, at + 5, difference04 - minor26, odd2, 8);
    butterfly(block, at + 3, at + 4, sum04 - major26, minor17 + minor35, 8);
  }

  private static void transformColumn(int[] block, int at) {
    int sum04 = (block[at] + block[at + 32] << 8) + 8192;
    int difference04 = (block[at] - block[at + 32] << 8) + 8192;
    int major26 = W2 * block[at + 16] + W6 * block[at + 48] + 4 >> 3;
    int minor26 = W6 * block[at + 16] - W2 * block[at + 48] + 4 >> 3;
    int major17 = W1 * block[at + 8] + W7 * block[at + 56] + 4 >> 3;
    int minor17 = W7 * block[at + 8] - W1 * block[at + 56] + 4 >> 3;
    int major35 = W3 * block[at + 24] + W5 * block[at + 40] + 4 >> 3;
    int minor35 = W3 * block[at + 40] - W5 * block[at + 24] + 4 >> 3;
    int odd1 = rotate(major17 - major35 + (minor17 - minor35));
    int odd2 = rotate(major17 - major35 - (minor17 - minor35));
    butterfly(block, at, at + 56, sum04 + major26, major17 + major35, 11);
    butterfly(block, at + 8, at + 48, difference04 + minor26, odd1, 11);
    butterfly(block, at + 16, at + 40, difference04 - minor26, odd2, 11);
    butterfly(block, at + 24, at + 32, sum04 - major26, minor17 + minor35, 11);
  }

  private static int rotate(int value) {
    return HALF_ROOT_TWO * value + 128 >> 8;
  }

  private static void butterfly(int[] block, int near, int far, int even, int odd, int shift) {
    block[near] = even + odd >> shift;
    block[far] = even - odd >> shift;
  }
}
