package io.mfilter.codec.predict;

/** Solves the normal equations of a linear fit, in arithmetic that Java defines exactly. */
final class LeastSquares {
  private LeastSquares() {}

  /**
   * Finds the weights, by Cholesky's method.
   *
   * @param products for each input its products with those up to itself, and in a last row those of
   *     the target with every input
   * @param ridge added to the diagonal, to pull weights that the data leaves open towards zero
   * @return zeros if rounding has spoilt the equations
   */
  static double[] solve(double[][] products, double ridge) {
    int count = products.length - 1;
    double[][] factor = new double[count + 1][count + 1];
    double[] weights = new double[count];
    for (int i = 0; i <= count; i++) {
      double[] row = factor[i];
      for (int j = 0; j < i; j++) {
        row[j] = (products[i][j] - dot(row, factor[j], j)) * factor[j][j];
      }
      if (i < count) {
        double pivot = products[i][i] + ridge - dot(row, row, i);
        if (!(pivot > ridge / 2)) {
          return weights;
        }
        row[i] = 1 / Math.sqrt(pivot);
      }
    }
    for (int i = count - 1; i >= 0; i--) {
      double sum = factor[count][i];
      for (int j = i + 1; j < count; j++) {
        sum -= factor[j][i] * weights[j];
      }
      weights[i] = sum * factor[i][i];
    }
    return weights;
  }

  private static double dot(double[] first, double[] second, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += first[i] * second[i];
    }
    return sum;
  }
}
