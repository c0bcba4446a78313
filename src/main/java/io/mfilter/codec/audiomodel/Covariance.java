package io.mfilter.codec.audiomodel;

/**
 * The weighted sums of products of every two samples in a sliding window of interleaved audio.
 *
 * <p>Moving one frame along a diagonal of the matrix sums the same products but for those at the
 * edges of blocks, where the weight changes. So only the first columns are summed frame by frame.
 */
final class Covariance {
  /** Also how far past the newest sample {@link #add} may read. */
  static final int ROWS_AT_ONCE = 6;

  private final int channels;
  private final int size;
  private final double[][] firstColumns;
  private final double[][] edges;

  /** A copy of the window: the JIT vectorises a loop only if its arrays share one index. */
  private final double[] window;

  private double lastWeight;

  Covariance(int channels, int size) {
    this.channels = channels;
    this.size = size;
    firstColumns = new double[channels][size + ROWS_AT_ONCE];
    edges = new double[size - channels][size];
    window = new double[size];
  }

  /** Adds the windows of {@code frames} frames, the first of which starts at {@code start}. */
  void add(double[] samples, int start, int frames, double weight) {
    System.arraycopy(samples, start, window, 0, size);
    double change = lastWeight - weight;
    lastWeight = weight;
    for (int i = 0; i < edges.length; i++) {
      addScaled(edges[i], window, change * window[i], i + 1);
    }
    for (int channel = 0; channel < channels; channel++) {
      addToColumn(
          firstColumns[channel], samples, start, start + frames * channels, channel, weight);
    }
  }

  /** Sums six rows at once, so that the additions overlap; the column has room for the excess. */
  private void addToColumn(
      double[] column, double[] samples, int start, int end, int channel, double weight) {
    for (int i = 0; i < size; i += ROWS_AT_ONCE) {
      double a = 0;
      double b = 0;
      double c = 0;
      double d = 0;
      double e = 0;
      double f = 0;
      for (int at = start; at < end; at += channels) {
        double first = samples[at + channel];
        a += first * samples[at + i];
        b += first * samples[at + i + 1];
        c += first * samples[at + i + 2];
        d += first * samples[at + i + 3];
        e += first * samples[at + i + 4];
        f += first * samples[at + i + 5];
      }
      column[i] += weight * a;
      column[i + 1] += weight * b;
      column[i + 2] += weight * c;
      column[i + 3] += weight * d;
      column[i + 4] += weight * e;
      column[i + 5] += weight * f;
    }
  }

  /** Writes the lower triangle, given where the window of the next frame starts. */
  void writeTo(double[][] matrix, double[] samples, int next) {
    for (int i = 0; i < size; i++) {
      double[] row = matrix[i];
      for (int channel = 0; channel < channels; channel++) {
        row[channel] = firstColumns[channel][i];
      }
      int above = i - channels;
      if (above >= 0) {
        double[] previous = matrix[above];
        double[] edge = edges[above];
        double last = lastWeight * samples[next + above];
        for (int j = 0; j <= above; j++) {
          row[j + channels] = previous[j] + edge[j] + last * samples[next + j];
        }
      }
    }
  }

  /** Multiplies every sum by {@code factor}. */
  void scale(double factor) {
    lastWeight *= factor;
    scale(firstColumns, factor);
    scale(edges, factor);
  }

  private static void scale(double[][] rows, double factor) {
    for (double[] row : rows) {
      for (int i = 0; i < row.length; i++) {
        row[i] *= factor;
      }
    }
  }

  static void addScaled(double[] sums, double[] values, double factor, int count) {
    for (int i = 0; i < count; i++) {
      sums[i] += factor * values[i];
    }
  }
}
