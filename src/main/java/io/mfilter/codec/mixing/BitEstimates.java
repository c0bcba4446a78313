package io.mfilter.codec.mixing;

import java.util.Arrays;

/**
 * The chance of a 1 in each of many contexts. An estimate is the average of the bits seen until it
 * has seen {@code limit} of them; from then on it forgets old bits at that rate.
 */
public final class BitEstimates {
  /** The largest limit. */
  public static final int MAX_LIMIT = 1023;

  private static final int COUNT_BITS = 10;
  private static final int CERTAIN = (1 << 22) - 1;
  private static final char[] GAIN = new char[MAX_LIMIT + 1];

  static {
    for (int count = 0; count <= MAX_LIMIT; count++) {
      GAIN[count] = (char) (131072 / (2 * count + 3));
    }
  }

  /** A 22-bit probability above a 10-bit count. */
  private final int[] states;

  private final int limit;

  /** Makes {@code contexts} estimates, of four bytes each, that start at one half. */
  public BitEstimates(int contexts, int limit) {
    if (limit < 1 || limit > MAX_LIMIT) {
      throw new IllegalArgumentException("limit out of range: " + limit);
    }
    this.states = new int[contexts];
    this.limit = limit;
    Arrays.fill(states, 1 << 31);
  }

  /** Starts a context at a probability in 65536ths, trusted like {@code count} bits seen. */
  public void set(int context, int probability, int count) {
    states[context] = probability << 16 | Math.min(count, limit);
  }

  /** Starts {@code count} neighbouring contexts afresh. */
  public void forget(int first, int count) {
    Arrays.fill(states, first, first + count, 1 << 31);
  }

  /** The chance of a 1 in 65536ths, from 1 to 65535. */
  public int probability(int context) {
    return states[context] >>> 16 | 1;
  }

  /** The chance of a 1 as a logit, for a {@link Mixer}. */
  public int logit(int context) {
    return Logistic.stretch(states[context] >>> 16);
  }

  /** How many bits the context has seen, up to the limit. */
  public int count(int context) {
    return states[context] & MAX_LIMIT;
  }

  /** Learns from a bit. */
  public void update(int context, int bit) {
    int state = states[context];
    int count = state & MAX_LIMIT;
    int error = (-bit & CERTAIN) - (state >>> COUNT_BITS);
    int step = (int) ((long) error * GAIN[count] >> 16);
    states[context] = state + (step << COUNT_BITS) + ((count - limit) >>> 31);
  }

  /** Codes a bit with one estimate alone, learns from it and returns it. */
  public int code(RangeCoder coder, int context, int bit) {
    int coded = coder.code(bit, probability(context));
    update(context, coded);
    return coded;
  }
}
