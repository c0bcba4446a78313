package io.mfilter.format.raster;

import io.mfilter.codec.predict.Scatter;

/** Tests whether bytes that a guessed header claims are really rows of its length. */
public final class RowLikeness {
  /** How many places {@link #holds} looks at. */
  public static final int PROBES = 1024;

  private static final int MIN_ROWS = 8;
  private static final int ROW_PROBES = 32;

  /** Two random bytes differ by 85 on average. */
  private static final int NOISE = 56;

  private static final int NOISY_ROWS = 3;

  private RowLikeness() {}

  /** Tells whether bytes are clearly more like those one row up than like others of that row. */
  public static boolean holds(byte[] data, int from, int rows, int width, int stride) {
    if (rows < MIN_ROWS) {
      return false;
    }
    int pixel = stride / width;
    int straight = 0;
    int skewed = 0;
    for (int probe = 0; probe < PROBES; probe++) {
      int above = from + stride + Scatter.position(probe, (rows - 2) * stride);
      int aside = above - pixel * (width / 4 + probe % (width / 2));
      straight += difference(data, above + stride, above);
      skewed += difference(data, above + stride, aside);
    }
    return 4 * straight + PROBES / 2 < 3 * skewed;
  }

  /** Counts the rows before compressed data begins, as it may behind a picture that is cut off. */
  public static int rowsBeforeNoise(byte[] data, int from, int rows, int stride) {
    int noisy = 0;
    for (int row = 1; row < rows; row++) {
      int sum = 0;
      for (int probe = 0; probe < ROW_PROBES; probe++) {
        int at = from + row * stride + Scatter.position(probe, stride);
        sum += difference(data, at, at - stride);
      }
      noisy = sum > NOISE * ROW_PROBES ? noisy + 1 : 0;
      if (noisy == NOISY_ROWS) {
        // The other file's header may have begun a row or two earlier, and look like a picture.
        return Math.max(row - NOISY_ROWS - 1 - 1024 / stride, 0);
      }
    }
    return rows;
  }

  private static int difference(byte[] data, int first, int second) {
    return Math.abs((data[first] & 0xFF) - (data[second] & 0xFF));
  }
}
