package io.mfilter.codec.brunsli;

import io.mfilter.error.CorruptDataException;
import io.mfilter.io.ByteReader;

/** Reads the bit fields of a section, low bits first, taking no byte before it is needed. */
final class BitInput {
  private final ByteReader bytes;
  private int buffer;
  private int buffered;

  BitInput(ByteReader bytes) {
    this.bytes = bytes;
  }

  /** Reads up to 16 bits. */
  int read(int count) throws CorruptDataException {
    for (; buffered < count; buffered += 8) {
      buffer |= bytes.u8() << buffered;
    }
    int value = buffer & (1 << count) - 1;
    buffer >>>= count;
    buffered -= count;
    return value;
  }

  boolean readFlag() throws CorruptDataException {
    return read(1) != 0;
  }

  /** Reads up to {@code most} digits of {@code width} bits, each announced by a flag. */
  int readDigits(int width, int most) throws CorruptDataException {
    int value = 0;
    for (int i = 0; i < most && readFlag(); i++) {
      value |= read(width) << i * width;
    }
    return value;
  }

  /** Reads up to {@code most} bits, each but the last possible one announced by a flag. */
  int readNumber(int most) throws CorruptDataException {
    int value = 0;
    for (int i = 0; i < most && (i == most - 1 || readFlag()); i++) {
      value |= read(1) << i;
    }
    return value;
  }

  /** Drops the rest of the current byte, and returns the bytes after it. */
  ByteReader align() throws CorruptDataException {
    Refusal.unlessSound(buffer == 0, "padding bits are not zero");
    buffered = 0;
    return bytes;
  }
}
