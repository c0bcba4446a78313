package io.mfilter.codec.pixelmodel;

import io.mfilter.codec.mixing.RangeCoder;
import java.util.Arrays;

/**
 * Codes a sample with a {@link Bell} that is bent by how well each value near its mean has done in
 * several contexts. Pictures that were converted, sharpened or decoded favour some values and never
 * take others, which no smooth curve can tell.
 */
final class Affinities {
  static final int CONTEXTS = 8;
  static final int MAX_TABLE_BITS = 19;

  private static final int MAX_RADIUS = 7;
  private static final int MAX_WINDOW = 2 * MAX_RADIUS + 1;
  private static final int SLOTS = 1 << 22;

  /** The first context is met far more often than the others, and learns more slowly. */
  private static final float FIRST_RATE = 0.03f;

  private static final float RATE = 0.2f;
  private static final float GAIN_RATE = 0.01f;

  /** A value's affinity in a context lies at the context's key plus the value. */
  private final float[] table;

  private final int mask;
  private final float[] gains = new float[CONTEXTS];
  private final int[] starts = new int[CONTEXTS];

  // The symbols: the values of the window, then "below it" and "above it".
  private final float[] bends = new float[MAX_WINDOW + 2];
  private final float[] chances = new float[MAX_WINDOW + 2];
  private final int[] bounds = new int[MAX_WINDOW + 3];

  private float bitsSaved;

  Affinities(int samples) {
    mask = Hashes.tableSize(4L * samples, MAX_TABLE_BITS) - 1;
    table = new float[mask + MAX_WINDOW];
    Arrays.fill(gains, 0.3f);
  }

  /** Returns what has been saved on the plain curve since the last call. */
  float takeBitsSaved() {
    float saved = bitsSaved;
    bitsSaved = 0;
    return saved;
  }

  int code(RangeCoder coder, int value, Bell bell, int[] keys) {
    int centre = (int) (bell.mean() + 0.5f);
    int radius = Math.min((int) (1.5f + 3 * bell.spread()), MAX_RADIUS);
    int least = Math.max(centre - radius, 0);
    int end = Math.min(centre + radius + 1, bell.end());
    int count = end - least;
    sumAffinities(keys, least, count);
    float total = shareOut(bell, least, count);
    int slot = coder.divide(bounds[count + 2]);
    int symbol = value < least ? count : value >= end ? count + 1 : value - least;
    if (coder.decoding()) {
      symbol = 0;
      for (int i = 1; i < count + 2; i++) {
        symbol += (bounds[i] - slot - 1) >>> 31;
      }
    }
    coder.narrow(bounds[symbol], bounds[symbol + 1]);
    bitsSaved += bends[symbol] - Floats.log2(total / bell.below(bell.end()));
    learn(symbol, count);
    if (symbol < count) {
      return least + symbol;
    }
    return symbol == count
        ? bell.code(coder, value, 0, least)
        : bell.code(coder, value, end, bell.end());
  }

  private void sumAffinities(int[] keys, int least, int count) {
    for (int k = 0; k < CONTEXTS; k++) {
      starts[k] = (keys[k] + least) & mask;
    }
    for (int i = 0; i < count; i++) {
      float sum = 0;
      for (int k = 0; k < CONTEXTS; k += 2) {
        sum += gains[k] * table[starts[k] + i] + gains[k + 1] * table[starts[k + 1] + i];
      }
      bends[i] = Floats.clamp(sum, -20, 20);
    }
    bends[count] = 0;
    bends[count + 1] = 0;
  }

  /** Works out each symbol's chance and slots, and returns the sum that the chances had. */
  private float shareOut(Bell bell, int least, int count) {
    int below = bell.below(least);
    chances[count] = below;
    float total = below;
    for (int i = 0; i < count; i++) {
      int next = bell.below(least + i + 1);
      chances[i] = (next - below) * Floats.exp2(bends[i]);
      total += chances[i];
      below = next;
    }
    chances[count + 1] = bell.below(bell.end()) - below;
    total += chances[count + 1];
    float scale = 1 / total;
    for (int i = 0; i < count + 2; i++) {
      // A side without values gets no slot, so that not even damaged input can choose it.
      int possible = chances[i] > 0 ? 1 : 0;
      chances[i] *= scale;
      bounds[i + 1] = bounds[i] + possible + (int) (chances[i] * SLOTS);
    }
    return total;
  }

  /** Descends the gradient of the symbol's cost. */
  private void learn(int symbol, int count) {
    chances[symbol] -= 1;
    for (int k = 0; k < CONTEXTS; k += 2) {
      int first = starts[k];
      int second = starts[k + 1];
      float firstRate = k == 0 ? FIRST_RATE : RATE;
      float firstSlope = 0;
      float secondSlope = 0;
      for (int i = 0; i < count; i++) {
        float excess = chances[i];
        firstSlope += table[first + i] * excess;
        table[first + i] -= firstRate * excess;
        secondSlope += table[second + i] * excess;
        table[second + i] -= RATE * excess;
      }
      gains[k] = Floats.clamp(gains[k] - GAIN_RATE * firstSlope, 0, 8);
      gains[k + 1] = Floats.clamp(gains[k + 1] - GAIN_RATE * secondSlope, 0, 8);
    }
  }
}
