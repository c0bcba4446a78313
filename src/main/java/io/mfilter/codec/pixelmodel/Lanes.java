package io.mfilter.codec.pixelmodel;

/**
 * Arithmetic on rows of floats, one for each block of columns. Each loop is small and uses one
 * index, so that the JIT vectorises it; the results are the same if it does not.
 */
final class Lanes {
  /** Keeps fading sums away from the subnormal numbers, on which some processors crawl. */
  private static final float FLOOR = 0x1p-30f;

  private Lanes() {}

  static void fadeAndAdd(float[] sums, float kept, float[] a, float[] b, float[] c, float[] d) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] = (sums[i] * kept + FLOOR) + (a[i] * b[i] + c[i] * d[i]);
    }
  }

  static void add(float[] sums, float[] a, float[] b, float[] c, float[] d) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += a[i] * b[i] + c[i] * d[i];
    }
  }

  static void subtract(float[] sums, float[] a, float[] b, float[] c, float[] d) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] -= a[i] * b[i] + c[i] * d[i];
    }
  }

  static void subtract(float[] sums, float[] a, float[] b) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] -= a[i] * b[i];
    }
  }

  static void multiply(float[] values, float[] factors) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factors[i];
    }
  }

  static void addAll(float[] out, float[] a, float[] b, float[] c, float constant) {
    for (int i = 0; i < out.length; i++) {
      out[i] = (a[i] + constant) + (b[i] + c[i]);
    }
  }

  static float mean(float[] values) {
    float total = 0;
    for (float value : values) {
      total += value;
    }
    return total / values.length;
  }
}
