package io.mfilter.codec.wavpack;

/** The format's logarithm: 256 steps an octave, with 0 for 0 and 256 for 1. */
final class Logs {
  private static final int[] LOG_FRACTION = new int[256];
  private static final int[] EXP_MANTISSA = new int[256];

  static {
    for (int i = 0; i < 256; i++) {
      LOG_FRACTION[i] = (int) Math.round(256 * StrictMath.log1p(i / 256.0) / StrictMath.log(2));
      EXP_MANTISSA[i] = (int) Math.round(256 * StrictMath.pow(2, i / 256.0));
    }
  }

  private Logs() {}

  /** Returns the logarithm of an unsigned value. */
  static int log(int value) {
    int rounded = value + (value >>> 9);
    int zeros = Integer.numberOfLeadingZeros(rounded);
    return ((32 - zeros) << 8) + LOG_FRACTION[((rounded << zeros) >>> 23) & 0xff];
  }

  static int signedLog(int value) {
    return value < 0 ? -log(-value) : log(value);
  }

  /** Undoes {@link #log} and {@link #signedLog}, to within half a percent. */
  static int exp(int log) {
    int magnitude = Math.abs(log);
    int mantissa = EXP_MANTISSA[magnitude & 0xff];
    int shift = (magnitude >> 8) - 9;
    int value = shift <= 0 ? mantissa >> -shift : mantissa << shift;
    return log < 0 ? -value : value;
  }

  /** Returns the bits that an unsigned value needs. */
  static int bitLength(int value) {
    return 32 - Integer.numberOfLeadingZeros(value);
  }
}
