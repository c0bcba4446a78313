package io.mfilter.codec.jpeg;

import java.util.Arrays;

/** The blocks of a progressive scan that wait to be written as one end-of-band run. */
final class EndOfBandRun {
  static final int LONGEST = 0x7FFF;

  private final ScanOutput out;
  private int[] codes = {};
  private int limit = LONGEST;
  private int length;

  /** Each holds the correction bits of one block, below a leading one. */
  private long[] corrections = new long[64];

  private int correctionCount;

  EndOfBandRun(ScanOutput out) {
    this.out = out;
  }

  void setLimit(int limit) {
    this.limit = limit;
  }

  /** Adds a block with its correction bits, which stand below a leading one. */
  void add(int[] acCodes, long correctionBits) {
    if (length == 0) {
      codes = acCodes;
    }
    if (correctionBits != 1) {
      if (correctionCount == corrections.length) {
        corrections = Arrays.copyOf(corrections, 2 * correctionCount);
      }
      corrections[correctionCount++] = correctionBits;
    }
    if (++length >= limit) {
      flush();
    }
  }

  void flush() {
    if (length == 0) {
      return;
    }
    int size = 31 - Integer.numberOfLeadingZeros(length);
    out.write(codes[size << 4], length - (1 << size), size);
    length = 0;
    if (correctionCount > 0) {
      out.reserve(correctionCount * Long.BYTES);
      for (int i = 0; i < correctionCount; i++) {
        writeCorrections(corrections[i]);
      }
      correctionCount = 0;
    }
  }

  /** Writes the up to 63 bits that stand below a leading one. */
  void writeCorrections(long marked) {
    int width = 63 - Long.numberOfLeadingZeros(marked);
    long bits = marked ^ (1L << width);
    if (width > 32) {
      out.write(bits >>> 32, width - 32);
      out.write(bits & 0xFFFFFFFFL, 32);
    } else {
      out.write(bits, width);
    }
  }
}
