package io.mfilter.io;

import java.nio.ByteOrder;
import java.util.function.LongToIntFunction;

/**
 * Random access to the bytes of a container whose length is not known, for parsers. Position 0 is
 * the container's first byte. Ask {@link #has} before reading.
 *
 * <p>A transform makes one with {@code new ByteSource(window.array(), window.offset(),
 * window.limit(), window::reach)}.
 */
public final class ByteSource {
  private final byte[] array;
  private final int offset;
  private final int limit;
  private final LongToIntFunction reach;
  private final boolean bigEndian;

  /** Makes a little-endian source. No position at or past {@code limit} is ever readable. */
  public ByteSource(byte[] array, int offset, int limit, LongToIntFunction reach) {
    this(array, offset, limit, reach, false);
  }

  private ByteSource(
      byte[] array, int offset, int limit, LongToIntFunction reach, boolean bigEndian) {
    this.array = array;
    this.offset = offset;
    this.limit = limit;
    this.reach = reach;
    this.bigEndian = bigEndian;
  }

  /** Returns a little-endian source of a whole file. */
  public static ByteSource of(byte[] file) {
    return new ByteSource(
        file, 0, Integer.MAX_VALUE, wanted -> (int) Math.min(wanted, file.length));
  }

  /** Returns the same bytes, with numbers read in the given order. */
  public ByteSource order(ByteOrder order) {
    return new ByteSource(array, offset, limit, reach, order == ByteOrder.BIG_ENDIAN);
  }

  public ByteOrder order() {
    return bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
  }

  /** Tells whether all these bytes can be read. Any arguments are safe, negative ones too. */
  public boolean has(long position, long length) {
    return position >= 0
        && length >= 0
        && position <= limit - length
        && reach(position + length) == position + length;
  }

  /** Returns how many of the first {@code wanted} bytes can be read. */
  public int reach(long wanted) {
    return reach.applyAsInt(wanted);
  }

  /** Returns the look-ahead limit. */
  public int limit() {
    return limit;
  }

  /** Tells whether these characters, one byte each, stand at a position. False past the end. */
  public boolean matches(long position, String text) {
    if (!has(position, text.length())) {
      return false;
    }
    for (int i = 0; i < text.length(); i++) {
      if (u8(position + i) != text.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  public int u8(long position) {
    return array[index(position)] & 0xFF;
  }

  public int u16(long position) {
    return bigEndian ? Bytes.u16be(array, index(position)) : Bytes.u16le(array, index(position));
  }

  public int i32(long position) {
    return bigEndian ? Bytes.i32be(array, index(position)) : Bytes.i32le(array, index(position));
  }

  public long u32(long position) {
    return Integer.toUnsignedLong(i32(position));
  }

  public long i64(long position) {
    return bigEndian ? Bytes.i64be(array, index(position)) : Bytes.i64le(array, index(position));
  }

  /** Returns the backing array, for loops that must be fast. */
  public byte[] array() {
    return array;
  }

  /** Returns where a position lies in {@link #array()}. */
  public int index(long position) {
    return offset + (int) position;
  }
}
