package io.mfilter.sevenz.lzma2;

/** LZMA's binary range coder, writing the body of one LZMA2 chunk. */
final class RangeEncoder {
  static final int PROBABILITY_BITS = 11;
  static final int CERTAIN = 1 << PROBABILITY_BITS;
  static final int CAPACITY = 1 << 16;

  private static final int ADAPTATION_SHIFT = 5;
  private static final long FULL_RANGE = 0xFFFF_FFFFL;
  private static final long MIN_RANGE = 1 << 24;

  private final byte[] bytes = new byte[CAPACITY];
  private int size;
  private long low;
  private long range;

  RangeEncoder() {
    restart();
  }

  void restart() {
    bytes[0] = 0;
    size = 1;
    low = 0;
    range = FULL_RANGE;
  }

  /** Codes a bit whose chance of being 0 is {@code probabilities[index]}, and adapts that. */
  void bit(short[] probabilities, int index, int bit) {
    int probability = probabilities[index];
    long bound = (range >>> PROBABILITY_BITS) * probability;
    // Masks instead of branches: these bits are as unpredictable as the model can make them.
    int ifOne = -bit;
    low += bound & ifOne;
    range = bound + ((range - 2 * bound) & ifOne);
    int goal = CERTAIN - ((CERTAIN - (1 << ADAPTATION_SHIFT) + 1) & ifOne);
    probabilities[index] = (short) (probability + ((goal - probability) >> ADAPTATION_SHIFT));
    if (range < MIN_RANGE) {
      shift();
    }
  }

  /** Codes a value from its highest bit down, each bit in the context of those above it. */
  void tree(short[] probabilities, int base, int bits, int value) {
    int marked = value | (1 << bits);
    for (int i = bits - 1; i >= 0; i--) {
      bit(probabilities, base + (marked >>> (i + 1)), (marked >>> i) & 1);
    }
  }

  /** Codes a value from its lowest bit up, each bit in the context of those below it. */
  void reverseTree(short[] probabilities, int base, int bits, int value) {
    int node = 1;
    for (int i = 0; i < bits; i++) {
      int bit = (value >>> i) & 1;
      bit(probabilities, base + node, bit);
      node = (node << 1) | bit;
    }
  }

  /** Codes bits that are 0 and 1 equally often. */
  void evenBits(int bits, int value) {
    for (int i = bits - 1; i >= 0; i--) {
      range >>>= 1;
      low += range & -((value >>> i) & 1);
      if (range < MIN_RANGE) {
        shift();
      }
    }
  }

  private void shift() {
    if (low > FULL_RANGE) {
      int at = size - 1;
      while (++bytes[at] == 0) {
        at--;
      }
    }
    bytes[size++] = (byte) (low >>> 24);
    low = (low << 8) & FULL_RANGE;
    range <<= 8;
  }

  /** Writes the bytes that are still open. */
  void finish() {
    for (int i = 0; i < Integer.BYTES; i++) {
      shift();
    }
  }

  int size() {
    return size;
  }

  byte[] bytes() {
    return bytes;
  }
}
