package io.mfilter.codec.audiomodel;

/**
 * Predicts each sample from the interleaved samples before it, with the weights that would have
 * done best on the recent past. One Cholesky factorisation serves both channels of a pair.
 */
final class LeastSquares {
  private static final int BLOCKS_PER_SOLUTION = 4;
  private static final double RIDGE = 0.1;
  private static final double RELATIVE_RIDGE = 0x1p-40;
  private static final double MAX_GAIN = 0x1p30;

  private final int channels;
  private final int taps;
  private final int blockFrames;
  private final double growth;
  private final Covariance covariance;
  private final double[][] factor;
  private final double[] inversePivots;
  private final double[][] weights;

  /** New blocks count for more and more, which is cheaper than fading the old ones. */
  private double gain = 1;

  private double blockError;
  private int frames;

  /**
   * Makes a predictor.
   *
   * @param taps how many samples of earlier frames it sees, a multiple of 4
   * @param blockFrames how many frames share a weight, a power of 2
   * @param memoryFrames after how many frames a block counts for 1/e
   */
  LeastSquares(int channels, int taps, int blockFrames, int memoryFrames) {
    this.channels = channels;
    this.taps = taps;
    this.blockFrames = blockFrames;
    int size = taps + channels;
    growth = 1 + (double) blockFrames / memoryFrames;
    covariance = new Covariance(channels, size);
    factor = new double[size][size];
    inversePivots = new double[size];
    weights = new double[channels][size];
    for (int channel = 0; channel < channels; channel++) {
      weights[channel][taps - channels + channel] = 1;
    }
  }

  /** Predicts a channel of the frame that starts at {@code frame}. */
  double predict(double[] samples, int frame, int channel) {
    double[] w = weights[channel];
    int start = frame - taps;
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    for (int i = 0; i < taps; i += 4) {
      a += w[i] * samples[start + i];
      b += w[i + 1] * samples[start + i + 1];
      c += w[i + 2] * samples[start + i + 2];
      d += w[i + 3] * samples[start + i + 3];
    }
    double sum = (a + b) + (c + d);
    return channel == 0 ? sum : sum + w[taps] * samples[frame];
  }

  /** Learns from the frame that ends at {@code end}, whose samples were missed by {@code error}. */
  void learn(double[] samples, int end, double error) {
    blockError += error;
    if ((++frames & (blockFrames - 1)) == 0) {
      learnBlock(samples, end);
    }
  }

  private void learnBlock(double[] samples, int end) {
    // Noisy blocks count for less, or one drum beat would decide the weights.
    double noise = blockError / (blockFrames * channels) + 0.5;
    blockError = 0;
    gain *= growth;
    double weight = gain / (noise * Math.sqrt(Math.sqrt(noise)));
    covariance.add(samples, end - blockFrames * channels - taps, blockFrames, weight);
    if (gain > MAX_GAIN) {
      gain /= MAX_GAIN;
      covariance.scale(1 / MAX_GAIN);
    }
    if (frames % (blockFrames * BLOCKS_PER_SOLUTION) == 0) {
      covariance.writeTo(factor, samples, end - taps);
      factorise(RIDGE * gain);
      for (int channel = 0; channel < channels; channel++) {
        substituteBack(weights[channel], taps + channel);
      }
    }
  }

  private void factorise(double ridge) {
    for (int j = 0; j < factor.length - 1; j++) {
      double[] pivotRow = factor[j];
      double pivot =
          reduce(pivotRow[j] + pivotRow[j] * RELATIVE_RIDGE + ridge, pivotRow, pivotRow, j);
      // Rounding can leave a sample that the others explain with no variance: drop it.
      double inverse = pivot > ridge / 2 ? 1 / Math.sqrt(pivot) : 0;
      inversePivots[j] = inverse;
      int i = j + 1;
      for (; i + 3 < factor.length; i += 4) {
        reduceFourRows(i, j, inverse);
      }
      for (; i < factor.length; i++) {
        factor[i][j] = reduce(factor[i][j], factor[i], pivotRow, j) * inverse;
      }
    }
  }

  private static double reduce(double value, double[] row, double[] pivotRow, int count) {
    double rest = value;
    for (int k = 0; k < count; k++) {
      rest -= row[k] * pivotRow[k];
    }
    return rest;
  }

  /** As {@link #reduce}, in four chains that the processor can overlap. */
  private void reduceFourRows(int first, int column, double inverse) {
    double[] pivotRow = factor[column];
    double[] rowA = factor[first];
    double[] rowB = factor[first + 1];
    double[] rowC = factor[first + 2];
    double[] rowD = factor[first + 3];
    double a = rowA[column];
    double b = rowB[column];
    double c = rowC[column];
    double d = rowD[column];
    for (int k = 0; k < column; k++) {
      double pivot = pivotRow[k];
      a -= rowA[k] * pivot;
      b -= rowB[k] * pivot;
      c -= rowC[k] * pivot;
      d -= rowD[k] * pivot;
    }
    rowA[column] = a * inverse;
    rowB[column] = b * inverse;
    rowC[column] = c * inverse;
    rowD[column] = d * inverse;
  }

  private void substituteBack(double[] w, int target) {
    System.arraycopy(factor[target], 0, w, 0, target);
    for (int i = target - 1; i >= 0; i--) {
      w[i] *= inversePivots[i];
      Covariance.addScaled(w, factor[i], -w[i], i);
    }
  }
}
