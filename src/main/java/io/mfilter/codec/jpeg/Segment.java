package io.mfilter.codec.jpeg;

import io.mfilter.error.CorruptDataException;
import io.mfilter.io.Bytes;
import java.io.IOException;
import java.util.Arrays;

/** A marker with its length and body, exactly as in the file, or bytes that belong to no marker. */
public final class Segment {
  /** Where the body starts in {@link #bytes()}: after the marker and the length. */
  public static final int BODY = 4;

  private static final int LONGEST_BODY = 0xFFFF - 2;

  private final int marker;
  private final byte[] bytes;

  Segment(int marker, byte[] bytes) {
    this.marker = marker;
    this.bytes = bytes;
  }

  /** Returns a marker that has no body: SOI, EOI or a restart marker outside a scan. */
  public static Segment of(int marker) {
    return new Segment(marker, new byte[] {-1, (byte) marker});
  }

  /** Returns a marker followed by its length and the given body. */
  public static Segment of(int marker, byte[] body) throws IOException {
    if (body.length > LONGEST_BODY) {
      throw new CorruptDataException("JPEG segment of " + body.length + " bytes is too long");
    }
    byte[] bytes = new byte[BODY + body.length];
    bytes[0] = -1;
    bytes[1] = (byte) marker;
    bytes[2] = (byte) ((body.length + 2) >> 8);
    bytes[3] = (byte) (body.length + 2);
    System.arraycopy(body, 0, bytes, BODY, body.length);
    return new Segment(marker, bytes);
  }

  /** Returns bytes that lie between segments or after the end marker. The array is not copied. */
  public static Segment junk(byte[] bytes) {
    return new Segment(Marker.JUNK, bytes);
  }

  /** Copies the segment that starts at {@code offset} and must end by {@code limit}. */
  public static Segment at(byte[] data, int offset, int limit) throws IOException {
    if (limit - offset < BODY || data[offset] != -1) {
      throw new CorruptDataException("JPEG segment is missing");
    }
    int length = 2 + Bytes.u16be(data, offset + 2);
    if (length < BODY || length > limit - offset) {
      throw new CorruptDataException("JPEG segment has a wrong length");
    }
    return new Segment(data[offset + 1] & 0xFF, Arrays.copyOfRange(data, offset, offset + length));
  }

  /** One of the {@link Marker} values. */
  public int marker() {
    return marker;
  }

  /** All bytes, from the FF on; not a copy. A scan's coded data is not among them. */
  public byte[] bytes() {
    return bytes;
  }

  int byteAt(int index) throws IOException {
    if (index >= bytes.length) {
      throw malformed("is too short");
    }
    return bytes[index] & 0xFF;
  }

  int shortAt(int index) throws IOException {
    return byteAt(index) << 8 | byteAt(index + 1);
  }

  void requireLength(int length) throws IOException {
    if (bytes.length != length) {
      throw malformed("has a wrong length");
    }
  }

  IOException malformed(String fault) {
    return new CorruptDataException("JPEG segment ff" + Integer.toHexString(marker) + " " + fault);
  }
}
