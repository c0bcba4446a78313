package io.mfilter.codec.brunsli;

/**
 * An estimate of how likely a decision is 0, packed into an int so that models are flat arrays: the
 * chance in 256ths in the low byte, the number of decisions seen in the next, and their weighted
 * sum in the upper half.
 */
final class AdaptiveBit {
  private static final int STARTING_COUNT = 3;
  private static final int HALVING_COUNT = 254;
  private static final int[] RECIPROCALS = new int[256];

  static {
    for (int count = STARTING_COUNT; count < RECIPROCALS.length; count++) {
      RECIPROCALS[count] = (1 << 17) / count;
    }
  }

  private AdaptiveBit() {}

  static int startingAt(int chanceOfZero) {
    return STARTING_COUNT * chanceOfZero << 16 | STARTING_COUNT << 8 | chanceOfZero;
  }

  static int chanceOfZero(int estimate) {
    return estimate & 0xFF;
  }

  /** Returns the estimate after a decision, given as 0 for a zero and -1 for a one. */
  static int after(int estimate, int bitMask) {
    int next = (estimate & ~0xFF) + (256 << 16 | 1 << 8) + (bitMask & -255 << 16);
    int count = next >>> 8 & 0xFF;
    int chance = (next >>> 16) * RECIPROCALS[count] >>> 17;
    if (count == HALVING_COUNT) {
      next = next >>> 17 << 16 | HALVING_COUNT / 2 << 8;
    }
    return next | chance;
  }
}
