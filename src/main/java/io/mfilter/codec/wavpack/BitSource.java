package io.mfilter.codec.wavpack;

import io.mfilter.error.CorruptDataException;
import io.mfilter.io.Bytes;
import java.util.Arrays;

/**
 * Reads the codes of an item's bit stream, lowest bit first. Past the end it reads ones, so that
 * the hot paths need no test: {@link #checkEnd} tells afterwards.
 */
final class BitSource {

  private final byte[] data;
  private final int end;
  private int position;

  BitSource(SubBlock item) {
    end = item.length();
    data = new byte[end + Long.BYTES];
    item.copyTo(data, 0);
    Arrays.fill(data, end, data.length, (byte) -1);
  }

  /** Returns at least the next 57 bits. */
  long peek() {
    return Bytes.i64le(data, Math.min(position >>> 3, end)) >>> (position & 7);
  }

  void skip(int count) {
    position += count;
  }

  /** Reads 0 to 32 bits. */
  int read(int count) {
    int value = (int) (peek() & ((1L << count) - 1));
    position += count;
    return value;
  }

  /** Reads one of {@code range} equally likely values, in a truncated binary code. */
  int readBelow(int range) {
    int shortBits = 31 - Integer.numberOfLeadingZeros((range - 1) | 1);
    int shortCodes = (2 << shortBits) - range;
    int bits = (int) peek();
    int code = bits & ((1 << shortBits) - 1);
    int longer = (shortCodes - 1 - code) >> 31;
    position += shortBits - longer;
    return code + ((code - shortCodes + ((bits >>> shortBits) & 1)) & longer);
  }

  /** Reads a number as its bit length in unary, then its bits without the highest. */
  int readCount() throws CorruptDataException {
    int length = Long.numberOfTrailingZeros(~peek());
    if (length > 31) {
      throw new CorruptDataException("its bit stream holds an impossible count");
    }
    position += length + 1;
    return length == 0 ? 0 : (1 << (length - 1)) | read(length - 1);
  }

  void checkEnd() throws CorruptDataException {
    if (position > 8 * end) {
      throw new CorruptDataException("its bit stream ends too early");
    }
  }
}
