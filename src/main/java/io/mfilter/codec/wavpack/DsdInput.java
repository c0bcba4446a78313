package io.mfilter.codec.wavpack;

import io.mfilter.error.CorruptDataException;

/**
 * Reads what {@link DsdOutput} writes. Past the end it reads zeros, and {@link #checkEnd} tells.
 */
final class DsdInput {
  private final byte[] data;
  private int position;
  private int low;
  private int high;
  private int value;
  private int unit;

  DsdInput(byte[] data) {
    this.data = data;
  }

  int readByte() {
    int at = position++;
    return at < data.length ? data[at] & 0xff : 0;
  }

  /** Opens the range coder at the next four bytes. */
  void openRange() {
    low = 0;
    high = -1;
    for (int i = 0; i < 4; i++) {
      value = (value << 8) | readByte();
    }
  }

  /** Returns -1 for a one and 0 for a zero, given the chance of a one in 256ths. */
  int decodeBit(int chance) {
    int split = low + ((high - low) >>> 8) * chance;
    int zero = (int) ((Integer.toUnsignedLong(split) - Integer.toUnsignedLong(value)) >> 63);
    high += (split - high) & ~zero;
    low += (split + 1 - low) & zero;
    shiftIn();
    return ~zero;
  }

  /** Returns which of {@code total} parts the next symbol owns; {@link #take} must follow. */
  int nextPart(int total) throws CorruptDataException {
    if (Integer.compareUnsigned(high - low, total) < 0) {
      openRange();
    }
    if (total > 0) {
      unit = Integer.divideUnsigned(high - low, total);
      int part = Integer.divideUnsigned(value - low, unit);
      if (part >= 0 && part < total) {
        return part;
      }
    }
    throw new CorruptDataException("its DSD data holds an impossible code");
  }

  void take(int start, int size) {
    low += start * unit;
    high = low + size * unit - 1;
    shiftIn();
  }

  private void shiftIn() {
    while ((low ^ high) >>> 24 == 0) {
      value = (value << 8) | readByte();
      high = (high << 8) | 0xff;
      low <<= 8;
    }
  }

  void checkEnd() throws CorruptDataException {
    if (position > data.length) {
      throw new CorruptDataException("its DSD data ends too early");
    }
  }
}
