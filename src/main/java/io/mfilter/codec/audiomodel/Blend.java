package io.mfilter.codec.audiomodel;

/**
 * Weighs a few corrections to a prediction by least squares. Every few samples, one Gauss-Seidel
 * sweep moves the weights towards the solution.
 */
final class Blend {
  private static final int INPUTS = 4;
  private static final int COLUMNS = INPUTS + 1;
  private static final int SAMPLES_PER_SWEEP = 8;
  private static final double KEEP = 0.98;
  private static final double RIDGE = 2;

  /** Keeps fading sums from becoming subnormal in silence, which some processors crawl on. */
  private static final double TINY = 0x1p-100;

  /** The inputs, then the target. */
  private final double[] values = new double[COLUMNS];

  private final double[] weights = new double[INPUTS];

  /** The sums of products of two values; only the upper triangle is used. */
  private final double[] sums = new double[INPUTS * COLUMNS];

  private int samples;

  double predict(double a, double b, double c, double d) {
    values[0] = a;
    values[1] = b;
    values[2] = c;
    values[3] = d;

    return weights[0] * a + weights[1] * b + weights[2] * c + weights[3] * d;
  }

  /** Learns what the last prediction should have been. */
  void learn(double target, double importance) {
    values[INPUTS] = target;
    addProducts(0, importance);
    addProducts(1, importance);
    addProducts(2, importance);
    addProducts(3, importance);

    if (++samples % SAMPLES_PER_SWEEP == 0) {
      sweep();
    }
  }

  /** Called with constant rows, so that the JIT unrolls the loop. */
  private void addProducts(int row, double importance) {
    double input = values[row] * importance;
    for (int column = row; column < COLUMNS; column++) {
      sums[row * COLUMNS + column] += input * values[column];
    }
  }

  private void sweep() {
    for (int i = 0; i < INPUTS; i++) {
      double rest = sums[i * COLUMNS + INPUTS];
      for (int j = 0; j < INPUTS; j++) {
        if (j != i) {
          rest -= sums[j < i ? j * COLUMNS + i : i * COLUMNS + j] * weights[j];
        }
      }
      weights[i] = rest / (sums[i * COLUMNS + i] + RIDGE);
    }
    for (int i = 0; i < sums.length; i++) {
      sums[i] = sums[i] * KEEP + TINY;
    }
  }
}
