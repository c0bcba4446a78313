package io.mfilter.codec.audiomodel;

/**
 * A normalised least-mean-squares filter that predicts what {@link LeastSquares} leaves over.
 *
 * <p>Its inputs are divided by their recent level, so that they fit small integers at any bit
 * depth: the JIT vectorises a sum of integers, but not one of floating-point numbers.
 */
final class AdaptiveFilter {
  private static final int UNIT_INPUT = 64;
  private static final int MAX_INPUT = 1023;
  private static final int WEIGHT_BITS = 26;
  private static final int DROPPED_BITS = 12;

  private final int[] weights;
  private final double rate;
  private int[] inputs;
  private int[] spare;
  private int energy;
  private double level = 100;
  private double prediction;

  AdaptiveFilter(int taps, double rate) {
    this.rate = rate;
    weights = new int[taps];
    inputs = new int[taps];
    spare = new int[taps];
    energy = taps * 256;
  }

  double prediction() {
    return prediction;
  }

  /** Learns from the next value, with the error limited to {@code maxError}. */
  void learn(double value, double maxError) {
    double toInput = UNIT_INPUT / level;
    double error = Numbers.clamp(value - prediction, -maxError, maxError);
    int step = (int) Math.rint(error * toInput * rate * (1 << WEIGHT_BITS) / energy);
    int input = (int) Math.rint(Numbers.clamp(value * toInput, -MAX_INPUT, MAX_INPUT));
    level += (Math.abs(value) + 0.05 - level) * (1.0 / 64);

    int[] before = inputs;
    int[] after = spare;
    System.arraycopy(before, 1, after, 0, before.length - 1);
    after[after.length - 1] = input;
    inputs = after;
    spare = before;
    energy += input * input - before[0] * before[0];
    int sum = updateAndSum(weights, before, after, step);
    prediction = sum * level * (1.0 / (UNIT_INPUT << (WEIGHT_BITS - DROPPED_BITS)));
  }

  private static int updateAndSum(int[] weights, int[] before, int[] after, int step) {
    int sum = 0;
    for (int i = 0; i < weights.length; i++) {
      int weight = weights[i] + step * before[i];
      weights[i] = weight;
      sum += (weight >> DROPPED_BITS) * after[i];
    }
    return sum;
  }
}
