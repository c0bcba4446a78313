package io.mfilter.codec.pixelmodel;

/** Rough logarithms and powers. Unlike those of {@link Math}, they are the same on any machine. */
final class Floats {
  private static final float BULGE = 0.34375f;

  private Floats() {}

  /** Takes a positive number. */
  static float log2(float value) {
    int bits = Float.floatToRawIntBits(value);
    float fraction = (bits & 0x7FFFFF) * 0x1p-23f;
    return ((bits >> 23) - 127) + fraction * (1 + BULGE - BULGE * fraction);
  }

  /** Takes a positive number, and is up to 0.09 too low. */
  static float roughLog2(float value) {
    return (Float.floatToRawIntBits(value) - (127 << 23)) * 0x1p-23f;
  }

  /** Takes a power from -126 to 127. */
  static float exp2(float power) {
    float biased = power + 127;
    int whole = (int) biased;
    float fraction = biased - whole;
    return Float.intBitsToFloat(whole << 23) * (1 + fraction * (1 - BULGE + BULGE * fraction));
  }

  /** Turns what is not a number into {@code least}, so that it spreads no further. */
  static float clamp(float value, float least, float most) {
    return value > least ? (value < most ? value : most) : least;
  }
}
