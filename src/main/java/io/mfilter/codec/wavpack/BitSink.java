package io.mfilter.codec.wavpack;

import io.mfilter.io.Bytes;
import java.util.Arrays;

/** Writes the codes that {@link BitSource} reads. */
final class BitSink {

  private byte[] data;
  private int length;
  private long pending;
  private int pendingCount;

  BitSink(int expectedBytes) {
    data = new byte[expectedBytes + 2 * Long.BYTES];
  }

  /**
   * Returns the truncated binary code of one of {@code range} values, with a one above its last bit
   * to mark its length.
   */
  static int markedCodeBelow(int value, int range) {
    int shortBits = 31 - Integer.numberOfLeadingZeros((range - 1) | 1);
    int shortCodes = (2 << shortBits) - range;
    int longer = (shortCodes - 1 - value) >> 31;
    int sum = value + shortCodes;
    int longCode = (sum >>> 1) | ((2 | (sum & 1)) << shortBits);
    return (longCode & longer) | ((value | (1 << shortBits)) & ~longer);
  }

  /** Writes up to 56 bits; {@code bits} has no others set. */
  void write(long bits, int count) {
    if (length > data.length - Long.BYTES) {
      data = Arrays.copyOf(data, 2 * data.length);
    }
    long all = pending | (bits << pendingCount);
    int total = pendingCount + count;
    Bytes.put64le(data, length, all);
    length += total >>> 3;
    pending = all >>> (total & ~7);
    pendingCount = total & 7;
  }

  /** Writes the lowest {@code count} bits of a value. */
  void writeLow(int value, int count) {
    write(value & ((1L << count) - 1), count);
  }

  void writeBelow(int value, int range) {
    int marked = markedCodeBelow(value, range);
    writeLow(marked, Logs.bitLength(marked) - 1);
  }

  void writeCount(int value) {
    int bitLength = Logs.bitLength(value);
    write((1L << bitLength) - 1, bitLength + 1);
    writeLow(value, Math.max(bitLength - 1, 0));
  }

  boolean isEmpty() {
    return length == 0 && pendingCount == 0;
  }

  /** Fills the last 16-bit word with ones, and returns the stream as an item. */
  SubBlock finish(int id) {
    writeLow(-1, -(8 * length + pendingCount) & 15);
    return new SubBlock(id, data, 0, length);
  }
}
