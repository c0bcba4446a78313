package io.mfilter.codec.brunsli;

import io.mfilter.io.ByteWriter;

/** Writes what {@link BitInput} reads. */
final class BitOutput {
  private final ByteWriter bytes = new ByteWriter();
  private int buffer;
  private int buffered;

  /** Writes the low {@code count} bits of a value, up to 16. */
  void write(int value, int count) {
    buffer |= (value & (1 << count) - 1) << buffered;
    for (buffered += count; buffered >= 8; buffered -= 8) {
      bytes.u8(buffer);
      buffer >>>= 8;
    }
  }

  void writeFlag(boolean flag) {
    write(flag ? 1 : 0, 1);
  }

  void writeDigits(int value, int width, int most) {
    for (int i = 0, rest = value; i < most; i++, rest >>>= width) {
      writeFlag(rest != 0);
      if (rest == 0) {
        return;
      }
      write(rest, width);
    }
  }

  void writeNumber(int value, int most) {
    writeDigits(value, 1, most - 1);
    if (value >>> most - 2 != 0) {
      write(value >>> most - 1, 1);
    }
  }

  /** Fills the current byte with zeros, and returns all bytes, to which more may be added. */
  ByteWriter align() {
    write(0, -buffered & 7);
    return bytes;
  }
}
