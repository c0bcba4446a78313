package io.mfilter.codec.jpeg;

/** The order in which a JPEG lists the 64 values of a block. */
public final class ZigZag {
  static final byte[] NATURAL = new byte[64];

  static {
    int position = 0;
    for (int diagonal = 0; diagonal < 15; diagonal++) {
      for (int step = Math.max(0, diagonal - 7); step <= Math.min(7, diagonal); step++) {
        int row = diagonal % 2 == 1 ? step : diagonal - step;
        NATURAL[position++] = (byte) (row * 8 + diagonal - row);
      }
    }
  }

  private ZigZag() {}

  /** Returns {@code row * 8 + column} for a position in zigzag order. */
  public static int natural(int position) {
    return NATURAL[position];
  }

  /** Returns a mask of the zigzag positions from {@code first} to {@code last}, both included. */
  static long band(int first, int last) {
    return (-1L << first) & (-1L >>> (63 - last));
  }
}
