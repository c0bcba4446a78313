package io.mfilter.codec.mixing;

import java.util.Arrays;

/**
 * Blends several predictions of one bit as a weighted sum of their logits, and learns the weights.
 *
 * <p>For each bit, give every {@link #input}, then call {@link #code}; or call {@link #mix}, code
 * the bit and call {@link #update}. A context chooses among sets of weights.
 */
public final class Mixer {
  /** A weight of 1. */
  public static final int UNIT_WEIGHT = 1 << 16;

  /** The highest learning rate. */
  public static final int MAX_RATE = 4096;

  private final int[] inputs;
  private final int[] weights;
  private int rate;
  private int firstWeight;
  private int probability;

  /**
   * Makes a mixer that starts by averaging its inputs.
   *
   * @param rate as for {@link #setRate}
   */
  public Mixer(int inputCount, int weightSets, int rate) {
    inputs = new int[inputCount];
    weights = new int[inputCount * weightSets];
    Arrays.fill(weights, UNIT_WEIGHT / inputCount);
    setRate(rate);
  }

  /** Sets the learning rate in 65536ths, up to {@link #MAX_RATE}; 100 to 1000 is usual. */
  public void setRate(int rate) {
    if (rate < 0 || rate > MAX_RATE) {
      throw new IllegalArgumentException("rate out of range: " + rate);
    }
    this.rate = rate;
  }

  /** Starts one set with a weight for each input. */
  public void setWeights(int weightSet, int... start) {
    System.arraycopy(start, 0, weights, weightSet * inputs.length, inputs.length);
  }

  /**
   * Gives one prediction, at most {@link Logistic#MAX_LOGIT} from zero. It stays until replaced.
   */
  public void input(int index, int logit) {
    inputs[index] = logit;
  }

  /** The blended chance of a 1 in 65536ths, from 1 to 65535. */
  public int mix(int weightSet) {
    int[] logits = inputs;
    int first = weightSet * logits.length;
    long sum = 0;
    for (int i = 0; i < logits.length; i++) {
      sum += (long) logits[i] * weights[first + i];
    }
    firstWeight = first;
    probability = Logistic.squash((int) (sum >> 16));
    return probability;
  }

  /** Learns from the bit that the last {@link #mix} predicted. */
  public void update(int bit) {
    int[] logits = inputs;
    int first = firstWeight;
    int error = ((bit << 16) - probability) * rate >> 10;
    for (int i = 0; i < logits.length; i++) {
      weights[first + i] += (error * logits[i] + (1 << 13)) >> 14;
    }
  }

  /** Mixes, codes a bit, learns from it and returns it. */
  public int code(RangeCoder coder, int weightSet, int bit) {
    int coded = coder.code(bit, mix(weightSet));
    update(coded);
    return coded;
  }
}
