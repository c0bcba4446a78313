package io.mfilter.codec.wavpack;

import java.util.Arrays;

/** The bytes of a DSD item: plain ones first, then those of a carry-less range coder. */
final class DsdOutput {
  private byte[] data;
  private int length;
  private int low;
  private int high = -1;

  DsdOutput(int expectedBytes) {
    data = new byte[expectedBytes];
  }

  void writeByte(int value) {
    if (length == data.length) {
      data = Arrays.copyOf(data, 2 * length + 16);
    }
    data[length++] = (byte) value;
  }

  /**
   * Codes a bit.
   *
   * @param one -1 for a one and 0 for a zero
   * @param chance the chance of a one, in 256ths
   */
  void encodeBit(int one, int chance) {
    int split = low + ((high - low) >>> 8) * chance;
    high += (split - high) & one;
    low += (split + 1 - low) & ~one;
    shiftOut();
  }

  /** Codes the symbol that owns {@code size} of {@code total} parts, from {@code start} on. */
  void encodeSymbol(int start, int size, int total) {
    if (Integer.compareUnsigned(high - low, total) < 0) {
      flush();
    }
    int unit = Integer.divideUnsigned(high - low, total);
    low += start * unit;
    high = low + size * unit - 1;
    shiftOut();
  }

  /** Writes the four bytes that settle all coded so far, and opens the range again. */
  void flush() {
    high = low;
    shiftOut();
  }

  private void shiftOut() {
    while ((low ^ high) >>> 24 == 0) {
      writeByte(high >>> 24);
      high = (high << 8) | 0xff;
      low <<= 8;
    }
  }

  int length() {
    return length;
  }

  SubBlock toItem() {
    return new SubBlock(SubBlock.DSD, data, 0, length);
  }
}
