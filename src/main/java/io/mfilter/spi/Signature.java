package io.mfilter.spi;

import java.nio.charset.StandardCharsets;

/**
 * Bytes that stand at a fixed distance from the start of a file. The scanner looks for those of all
 * transforms in one pass, which is fastest when their first three bytes are rare.
 *
 * @since 1.0
 */
public final class Signature {
  private static final int MAX_END = 1024;

  private final int offset;
  private final byte[] bytes;

  private Signature(int offset, byte[] bytes) {
    if (offset < 0 || bytes.length < 2 || offset > MAX_END - bytes.length) {
      throw new IllegalArgumentException(
          "a signature has at least 2 bytes and lies within a file's first " + MAX_END);
    }
    this.offset = offset;
    this.bytes = bytes;
  }

  /** Returns a signature at the start of a file, with one byte for each character. */
  public static Signature of(String text) {
    return new Signature(0, text.getBytes(StandardCharsets.ISO_8859_1));
  }

  /** Returns a signature at the start of a file, from byte values. */
  public static Signature of(int... values) {
    byte[] bytes = new byte[values.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) values[i];
    }
    return new Signature(0, bytes);
  }

  /** Returns the same bytes at a distance from the start of the file. */
  public Signature at(int distance) {
    return new Signature(distance, bytes);
  }

  /** Returns the distance from the start of the file. */
  public int offset() {
    return offset;
  }

  /** Returns a copy of the bytes. */
  public byte[] bytes() {
    return bytes.clone();
  }
}
