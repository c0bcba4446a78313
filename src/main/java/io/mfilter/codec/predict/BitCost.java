package io.mfilter.codec.predict;

/** Logarithms and entropies for the encoder's estimates, in integers that no machine varies. */
final class BitCost {
  /** The cost of one bit. */
  static final int BIT = 256;

  private BitCost() {}

  /** Returns the binary logarithm of a positive number in 256ths, to within 0.02. */
  static int log2(int value) {
    int zeros = Integer.numberOfLeadingZeros(value);
    int fraction = (value << zeros >>> 23) & 0xFF;
    return (31 - zeros) * BIT + fraction + (fraction * (BIT - fraction) * 89 >> 16);
  }

  /** Returns the bytes that an ideal code needs for symbols with these 256 counts. */
  static long entropyBytes(int[] counts, int from) {
    int total = 0;
    long sum = 0;
    for (int i = from; i < from + 256; i++) {
      total += counts[i];
      sum += (long) counts[i] * log2(Math.max(counts[i], 1));
    }
    return ((long) total * log2(Math.max(total, 1)) - sum) / (BIT * Byte.SIZE);
  }
}
