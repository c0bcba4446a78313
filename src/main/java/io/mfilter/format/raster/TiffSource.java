package io.mfilter.format.raster;

import io.mfilter.io.ByteSource;
import java.nio.ByteOrder;

/** The part of a TIFF file from some origin onwards, addressed by offsets in the whole file. */
final class TiffSource {
  private final ByteSource bytes;
  private final long origin;
  private final boolean big;
  private long bytesRead;

  TiffSource(ByteSource bytes, long origin, boolean big) {
    this.bytes = bytes;
    this.origin = origin;
    this.big = big;
  }

  long origin() {
    return origin;
  }

  boolean big() {
    return big;
  }

  ByteOrder order() {
    return bytes.order();
  }

  long bytesRead() {
    return bytesRead;
  }

  /** Returns the size of an offset or a count. */
  int wordSize() {
    return big ? Long.BYTES : Integer.BYTES;
  }

  long distance(long offset) {
    return offset - origin;
  }

  boolean has(long offset, long length) {
    return offset >= origin && bytes.has(distance(offset), length);
  }

  long offset(long at) {
    return number(at, wordSize());
  }

  /** Reads an unsigned number of 1, 2, 4 or 8 bytes. */
  long number(long at, int size) {
    bytesRead += size;
    return switch (size) {
      case 1 -> bytes.u8(distance(at));
      case 2 -> bytes.u16(distance(at));
      case 4 -> bytes.u32(distance(at));
      default -> bytes.i64(distance(at));
    };
  }
}
