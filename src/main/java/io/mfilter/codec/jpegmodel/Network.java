package io.mfilter.codec.jpegmodel;

import io.mfilter.codec.mixing.Logistic;
import io.mfilter.codec.mixing.RangeCoder;

/**
 * A network with one hidden layer that turns the features of a value into the odds of each decision
 * about it. Every level of every feature adds a fixed row to the hidden units; the weights from
 * there to the decisions learn from the picture.
 *
 * <p>The JIT does not vectorise loops this short, so several numbers share each long: four 16-bit
 * units while rows are added, and two 32-bit units or weights after that.
 */
final class Network {
  static final int UNITS = 16;
  static final int ROW_LONGS = UNITS / 4;
  static final int SET_LONGS = UNITS / 2;

  /** AC positions fall into groups, each with its own set of weights for each kind of decision. */
  static final int GROUPS = 8;

  /**
   * Units are in 256ths in rows and 64ths after them; weights have so many bits after the point.
   */
  static final int WEIGHT_BITS = 20;

  private static final float LOGIT_UNIT = 1f / (64 << WEIGHT_BITS);
  private static final long SIGN_BITS = 0x8000_8000_8000_8000L;
  private static final long ROUNDING = 0x0002_0002_0002_0002L;
  private static final long TWO_UNITS = 0x1FFF_0000_1FFFL;

  private static final int WEIGHT_RATE = 48;
  private static final float ODDS_RATE = 0.002f;
  private static final float BIAS_RATE = 0.01f;

  private static final int[] GROUP_BY_POSITION = new int[64];

  static {
    for (int position = 1; position < 64; position++) {
      int diagonal = (position & 7) + (position >> 3);
      int inner = diagonal < 11 ? Math.min(2 + diagonal / 2, 6) : 7;
      boolean onEdge = position < 8 || position % 8 == 0;
      GROUP_BY_POSITION[position] = onEdge ? Math.min(diagonal / 2, 2) : inner;
    }
  }

  private final RangeCoder coder;
  private final int firstRow;
  private final long[] weights;
  private final float[] oddsWeights;
  private final float[] constants;
  private final float[] biases = new float[64 * ValueCoder.BIASES];
  private final long[] units = new long[SET_LONGS];
  private int firstSet;
  private int firstBias;

  Network(TrainedNetwork trained, RangeCoder coder) {
    this.coder = coder;
    firstRow = trained.firstRow;
    weights = trained.weights.clone();
    oddsWeights = trained.oddsWeights.clone();
    constants = trained.constants;
  }

  /** Sets the hidden units for the decisions about one value. */
  void activate(int[] levels, int position) {
    long[] r = Weights.ROWS;
    long a = SIGN_BITS + ROUNDING;
    long b = a;
    long c = a;
    long d = a;
    for (int i = 0, first = firstRow; i < levels.length; i++, first += Levels.COUNT) {
      // With a constant table and this mask, the JIT needs no bounds checks.
      int row = (first + levels[i] & Weights.ROW_COUNT - 1) * ROW_LONGS;
      a += r[row];
      b += r[row + 1];
      c += r[row + 2];
      d += r[row + 3];
    }
    rectify(d, 6);
    rectify(a, 0);
    rectify(b, 2);
    rectify(c, 4);
    firstSet = GROUP_BY_POSITION[position] * ValueCoder.KINDS;
    firstBias = position * ValueCoder.BIASES;
  }

  /**
   * Stores four sums, whose top bits are set where they are not negative, with negative ones as 0.
   */
  private void rectify(long sums, int at) {
    long signs = sums & SIGN_BITS;
    long kept = sums & signs - (signs >>> 15);
    units[at + 1] = kept >>> 18 & TWO_UNITS;
    units[at] = kept >>> 2 & TWO_UNITS;
  }

  /** Codes a decision for which the bell curve gives these log odds, and learns from it. */
  int code(int kind, int bias, float odds, int bit) {
    int set = firstSet + kind;
    long[] u = units;
    long[] w = weights;
    int at = set * SET_LONGS;
    long sum = dot(u, 4, w, at) + dot(u, 0, w, at);
    int own = firstBias + bias;
    float logit =
        (int) (sum >> 32) * LOGIT_UNIT + (odds * oddsWeights[set] + (constants[set] + biases[own]));
    int probability = Logistic.squash((int) (logit * 256));
    int coded = coder.code(bit, probability);
    int miss = (coded << 16) - probability;
    float error = miss * 0x1p-16f;
    biases[own] += BIAS_RATE * error;
    oddsWeights[set] += ODDS_RATE * error * odds;
    // For signs and sizes, learning these weights costs much time and gains little.
    if (kind <= ValueCoder.ZERO) {
      int step = miss * WEIGHT_RATE + (1 << 15) >> 16;
      add(u, 6, w, at, step);
      add(u, 0, w, at, step);
      add(u, 2, w, at, step);
      add(u, 4, w, at, step);
    }
    return coded;
  }

  private static long dot(long[] u, int i, long[] w, int at) {
    return u[i + 3] * w[at + i + 3]
        + u[i] * w[at + i]
        + u[i + 1] * w[at + i + 1]
        + u[i + 2] * w[at + i + 2];
  }

  private static void add(long[] u, int i, long[] w, int at, long step) {
    w[at + i + 1] += step * Long.rotateLeft(u[i + 1], 32);
    w[at + i] += step * Long.rotateLeft(u[i], 32);
  }
}
