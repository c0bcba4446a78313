package io.mfilter.codec.audiomodel;

/** The newest interleaved samples as doubles, oldest first, with silence before the start. */
final class History {
  /** At least what a {@link LeastSquares} looks back at: its taps and one block. */
  private static final int KEPT = 256;

  private static final int CAPACITY = 2048;

  final double[] samples = new double[CAPACITY + 2 + Covariance.ROWS_AT_ONCE];
  private int end = KEPT;

  /** Makes room for a frame and returns where it will start. */
  int startFrame() {
    if (end >= CAPACITY) {
      System.arraycopy(samples, end - KEPT, samples, 0, KEPT);
      end = KEPT;
    }
    return end;
  }

  void add(int sample) {
    samples[end++] = sample;
  }

  /** Replaces the past with what lies before {@code source[frame]}. */
  void jumpTo(int[] source, int frame) {
    for (int i = 1; i <= KEPT; i++) {
      samples[KEPT - i] = frame >= i ? source[frame - i] : 0;
    }
    end = KEPT;
  }
}
