package io.mfilter.codec.predict;

/** Spreads probes evenly over a range, in step with no period that a picture may have. */
public final class Scatter {
  private static final int GOLDEN_RATIO = 0x9E3779B9;

  private Scatter() {}

  /** Returns the place of a numbered probe, from 0 up to but not including {@code count}. */
  public static int position(int probe, int count) {
    return (int) (Integer.toUnsignedLong(probe * GOLDEN_RATIO) * count >>> Integer.SIZE);
  }
}
