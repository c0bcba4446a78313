package io.mfilter.stream;

import io.mfilter.spi.Texture;
import java.util.List;

/** A run of the original bytes, as they are or as a transform rewrote them. */
public sealed interface Frame {
  /** Returns the length of the original bytes. */
  int length();

  /** Returns the length in a stream, apart from the few bytes of lengths and checksums. */
  long encodedLength();

  /** Returns the memory that the buffers take while this frame is decoded. */
  long footprint();

  /** Bytes that no transform took. */
  record Plain(byte[] bytes) implements Frame {
    @Override
    public int length() {
      return bytes.length;
    }

    @Override
    public long encodedLength() {
      return bytes.length;
    }

    @Override
    public long footprint() {
      return Limits.OBJECT_OVERHEAD + bytes.length;
    }
  }

  /**
   * One transform's output.
   *
   * @param checksum the CRC-32C of the original bytes
   * @param inner the frames of the bytes that were scanned again
   */
  record Coded(
      String transform,
      int length,
      int checksum,
      byte[] payload,
      Texture texture,
      List<Frame> inner)
      implements Frame {
    @Override
    public long encodedLength() {
      long sum = (long) transform.length() + payload.length;
      for (Frame frame : inner) {
        sum += frame.encodedLength();
      }
      return sum;
    }

    @Override
    public long footprint() {
      long sum = Limits.OBJECT_OVERHEAD + length;
      for (Frame frame : inner) {
        sum += frame.footprint();
      }
      return sum;
    }
  }
}
