package io.mfilter.codec.jpegmodel;

/** Sorts measures into the 32 levels that the network tells apart. */
final class Levels {
  static final int COUNT = 32;

  private static final int ONE = Float.floatToRawIntBits(1);

  private Levels() {}

  /** Four levels for each doubling of 1 + size. */
  static int ofSize(float size) {
    return Math.min(COUNT - 1, Float.floatToRawIntBits(1 + size) - ONE >> 21);
  }

  /** Two levels for each doubling of 1 + size; the upper half is for negative values. */
  static int ofSigned(float value) {
    int level = Math.min(COUNT / 2 - 1, Float.floatToRawIntBits(1 + Math.abs(value)) - ONE >> 22);
    return level + (Float.floatToRawIntBits(value) >> 31 & -level >> 31 & COUNT / 2);
  }
}
