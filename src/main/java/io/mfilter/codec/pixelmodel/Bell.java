package io.mfilter.codec.pixelmodel;

import io.mfilter.codec.mixing.RangeCoder;

/**
 * A heavy-tailed bell curve over a plane's values, in slots of the range coder. What lies beyond
 * either end counts for the value at that end, as it does in a clipped picture.
 */
final class Bell {
  /** The slots that the curve shares out. Each value has one more of its own. */
  private static final int SLOTS = 15 << 20;

  private static final int STEPS = 16;
  private static final int MIDDLE = 64 * STEPS;
  private static final int FINE_BITS = 10;

  /** The slots below each 16th of a spread, from 64 spreads under the mean to 64 over it. */
  private static final int[] BELOW = integrate();

  private final int top;
  private float mean;
  private float spread;
  private float scale;

  Bell(int bits) {
    top = (1 << bits) - 1;
  }

  private static int[] integrate() {
    double[] sums = new double[2 * MIDDLE + 2];
    for (int i = 1; i < sums.length; i++) {
      double distance = (i - MIDDLE - 0.5) / STEPS;
      double root = 1 / (1 + distance * distance / 8);
      sums[i] = sums[i - 1] + (root * root) * (root * root);
    }
    int[] below = new int[sums.length];
    for (int i = 0; i < sums.length; i++) {
      below[i] = (int) (sums[i] / sums[sums.length - 1] * SLOTS);
    }
    return below;
  }

  /** Moves the curve. The spread is about the mean distance from the mean. */
  void set(float mean, float spread) {
    this.mean = mean;
    this.spread = spread;
    scale = (STEPS << FINE_BITS) / spread;
  }

  float mean() {
    return mean;
  }

  float spread() {
    return spread;
  }

  /** Returns the number of values. */
  int end() {
    return top + 1;
  }

  /** Returns the slots of all values below this one, which may be one past the top. */
  int below(int value) {
    if (value == 0 || value > top) {
      return value == 0 ? 0 : SLOTS + value;
    }
    int limit = MIDDLE << FINE_BITS;
    int place = Math.max(-limit, Math.min((int) ((value - 0.5f - mean) * scale), limit)) + limit;
    int step = place >> FINE_BITS;
    int rise = (BELOW[step + 1] - BELOW[step]) * (place & ((1 << FINE_BITS) - 1));
    return BELOW[step] + (rise >> FINE_BITS) + value;
  }

  /** Codes a value that is known to lie from {@code least} up to, but without, {@code end}. */
  int code(RangeCoder coder, int value, int least, int end) {
    int first = below(least);
    int slot = first + coder.divide(below(end) - first);
    int coded = coder.decoding() ? find(slot, least, end) : value;
    coder.narrow(below(coded) - first, below(coded + 1) - first);
    return coded;
  }

  private int find(int slot, int least, int end) {
    int value = least;
    for (int count = end - least; count > 1; count -= count >> 1) {
      value += (count >> 1) & ((below(value + (count >> 1)) - slot - 1) >> 31);
    }
    return value;
  }
}
