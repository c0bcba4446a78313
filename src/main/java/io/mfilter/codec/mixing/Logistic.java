package io.mfilter.codec.mixing;

/**
 * Converts between probabilities, in 65536ths, and logits: {@code ln(p / (1 - p))} in 256ths.
 * Predictions are mixed as logits.
 */
public final class Logistic {
  /** The largest logit that {@link #squash} tells from its neighbours. */
  public static final int MAX_LOGIT = 3071;

  /** The nearest double to e^(-1/256). Its powers are exactly defined, unlike {@code Math.exp}. */
  private static final double DECAY = 0.9961013694701175;

  private static final char[] SQUASH = new char[2 * MAX_LOGIT + 1];
  private static final short[] STRETCH = new short[4096];

  static {
    double odds = 1;
    for (int logit = 0; logit <= MAX_LOGIT; logit++, odds *= DECAY) {
      int probability = Math.min((int) (65536 / (1 + odds) + 0.5), 65535);
      SQUASH[MAX_LOGIT + logit] = (char) probability;
      SQUASH[MAX_LOGIT - logit] = (char) (65536 - probability);
    }
    int logit = 0;
    for (int step = 2048; step < 4096; step++) {
      while (SQUASH[MAX_LOGIT + logit] < step * 16 + 8) {
        logit++;
      }
      STRETCH[step] = (short) logit;
      STRETCH[4095 - step] = (short) -logit;
    }
  }

  private Logistic() {}

  /** The logit of a probability from 0 to 65535. */
  public static int stretch(int probability) {
    return STRETCH[probability >>> 4];
  }

  /** The probability, from 1 to 65535, of any logit. */
  public static int squash(int logit) {
    return SQUASH[Math.max(-MAX_LOGIT, Math.min(logit, MAX_LOGIT)) + MAX_LOGIT];
  }
}
