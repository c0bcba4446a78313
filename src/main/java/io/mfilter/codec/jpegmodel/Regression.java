package io.mfilter.codec.jpegmodel;

/**
 * Estimates a value's mean, and its scale (how far from the mean it is expected), as two weighted
 * sums that learn from each value. Every position has weights of its own.
 */
final class Regression {
  static final int CLUES = 16;
  static final int SIZES = 16;
  static final int WEIGHTS = CLUES + SIZES;

  private static final float MEAN_RATE = 0.025f;
  private static final float SCALE_RATE = 0.025f;
  private static final float LEAST_SCALE = 0.03f;

  /** A mean beyond this many steps is no value's. Dropping it keeps all numbers finite. */
  private static final float LARGEST_MEAN = 65536;

  /** Signed hints at the value, in dequantised units. */
  final float[] clues = new float[CLUES];

  /** Hints at its size. The last two are filled in here. */
  final float[] sizes = new float[SIZES];

  // The estimates, in quantiser steps.
  float mean;
  float scale;

  private final float[][] weightsByPosition;
  private float[] weights;
  private float step;
  private float sizeSum;

  Regression(float[][] weightsByPosition) {
    this.weightsByPosition = weightsByPosition;
    weights = weightsByPosition[0];
  }

  void estimate(int position, float quantiser, float perStep) {
    float[] w = weightsByPosition[position];
    weights = w;
    step = quantiser;
    float sum = dot(clues, w, 0);
    if (Math.abs(sum) > LARGEST_MEAN * quantiser) {
      sum = 0;
    }
    sizes[SIZES - 2] = Math.abs(sum);
    sizes[SIZES - 1] = quantiser;
    sizeSum = dot(sizes, w, CLUES);
    mean = sum * perStep;
    scale = Math.abs(sizeSum) * perStep + LEAST_SCALE;
  }

  /** Learns from how many steps the value lay above the mean. Outliers count for less. */
  void learn(float error) {
    float distance = Math.abs(error);
    float noise = (scale * step) * (scale * step);
    float meanMiss = Math.copySign(Math.min(distance, 3 * scale), error);
    float meanPower = dot(clues, clues, 0) + (8 * noise + step * step);
    add(clues, weights, 0, MEAN_RATE * meanMiss * step / meanPower);
    float scaleMiss = Math.min(distance, 8 * scale) - scale;
    float scalePower = dot(sizes, sizes, 0) + 4 * noise;
    add(sizes, weights, CLUES, Math.copySign(SCALE_RATE, sizeSum) * scaleMiss * step / scalePower);
  }

  /** Adds as a tree, since a chain of 16 additions would be waited for. */
  private static float dot(float[] x, float[] w, int at) {
    return (four(x, 12, w, at + 12) + four(x, 8, w, at + 8))
        + (four(x, 4, w, at + 4) + four(x, 0, w, at));
  }

  private static float four(float[] x, int i, float[] w, int at) {
    return (x[i + 3] * w[at + 3] + x[i + 2] * w[at + 2]) + (x[i + 1] * w[at + 1] + x[i] * w[at]);
  }

  private static void add(float[] x, float[] w, int at, float gain) {
    addFour(x, 12, w, at + 12, gain);
    addFour(x, 0, w, at, gain);
    addFour(x, 4, w, at + 4, gain);
    addFour(x, 8, w, at + 8, gain);
  }

  private static void addFour(float[] x, int i, float[] w, int at, float gain) {
    w[at + 3] += gain * x[i + 3];
    w[at] += gain * x[i];
    w[at + 1] += gain * x[i + 1];
    w[at + 2] += gain * x[i + 2];
  }
}
