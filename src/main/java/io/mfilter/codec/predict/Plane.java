package io.mfilter.codec.predict;

/** The samples of one colour, line after line, each below {@code 1 << bits()}. */
public final class Plane {
  private final char[] samples;
  private final int width;
  private final int height;
  private final int bits;

  /** Makes a plane of zeros. */
  public Plane(int width, int height, int bits) {
    this(new char[width * height], width, height, bits);
  }

  private Plane(char[] samples, int width, int height, int bits) {
    this.samples = samples;
    this.width = width;
    this.height = height;
    this.bits = bits;
  }

  /** Returns the backing array. */
  public char[] samples() {
    return samples;
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  public int bits() {
    return bits;
  }

  /** Returns a view of the same samples with another depth. */
  Plane withBits(int depth) {
    return new Plane(samples, width, height, depth);
  }
}
