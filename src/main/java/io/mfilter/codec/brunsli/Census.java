package io.mfilter.codec.brunsli;

/** Estimates from a sample of blocks how often each of a component's coefficients is not zero. */
final class Census {
  private static final int STEP = 5;

  /** With fewer values than this, an order of their own costs more than it saves. */
  private static final int WORTH_AN_ORDER = 1 << 13;

  private final int[] nonZerosByPosition = new int[64];
  private final long nonZeros;

  Census(short[] coefficients) {
    int step = coefficients.length < 64 * 4096 ? 1 : STEP;
    for (int block = 0; block < coefficients.length; block += 64 * step) {
      count(coefficients, block);
    }
    long sum = 0;
    for (int count : nonZerosByPosition) {
      sum += count;
    }
    nonZeros = sum * step;
  }

  private void count(short[] coefficients, int block) {
    for (int position = 1; position < 64; position++) {
      nonZerosByPosition[position] += -(coefficients[block + position] & 0xFFFF) >>> 31;
    }
  }

  /** About how many AC values are not zero. */
  long nonZeros() {
    return nonZeros;
  }

  /** Ranks positions that are often non-zero first, and equal ones in zigzag order. */
  int[] order() {
    int[] order = CoefficientOrder.zigzag();
    for (int i = 2; i < 64 && nonZeros >= WORTH_AN_ORDER; i++) {
      int position = order[i];
      int rank = i;
      while (rank > 1 && nonZerosByPosition[order[rank - 1]] < nonZerosByPosition[position]) {
        order[rank] = order[rank - 1];
        rank--;
      }
      order[rank] = position;
    }
    return order;
  }
}
