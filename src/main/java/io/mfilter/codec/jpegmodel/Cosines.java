package io.mfilter.codec.jpegmodel;

/** The discrete cosine transform, in arithmetic that is the same on every machine. */
final class Cosines {
  private Cosines() {}

  /** Returns one sample of an orthonormal basis function over {@code size} samples. */
  static double basis(int size, int frequency, int sample) {
    double norm = Math.sqrt((frequency == 0 ? 1.0 : 2.0) / size);
    return norm * StrictMath.cos((2 * sample + 1) * frequency * Math.PI / (2 * size));
  }
}
