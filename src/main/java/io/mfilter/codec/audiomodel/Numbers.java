package io.mfilter.codec.audiomodel;

/** Arithmetic that gives the same bits everywhere, which {@code Math.log} and its kin do not. */
final class Numbers {
  private static final long ONE = 0x3FF0_0000_0000_0000L;

  private Numbers() {}

  /** Limits a value; NaN becomes {@code min}. */
  static double clamp(double value, double min, double max) {
    return value >= min ? (value <= max ? value : max) : min;
  }

  /** The base 2 logarithm of a positive number, with straight lines between the powers of 2. */
  static double log2(double value) {
    return (Double.doubleToRawLongBits(value) - ONE) * 0x1p-52;
  }

  /** The inverse of {@link #log2}. */
  static double exp2(double power) {
    return Double.longBitsToDouble((long) (power * 0x1p52) + ONE);
  }
}
