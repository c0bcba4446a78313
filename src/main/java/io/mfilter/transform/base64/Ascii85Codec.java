package io.mfilter.transform.base64;

import io.mfilter.error.CorruptDataException;
import io.mfilter.error.UnsupportedDataException;
import io.mfilter.io.ByteReader;
import io.mfilter.io.ByteWriter;
import io.mfilter.io.Bytes;
import io.mfilter.spi.Context;
import io.mfilter.spi.Encoded;
import io.mfilter.spi.Piece;
import io.mfilter.spi.Texture;
import java.io.IOException;
import java.util.Arrays;

/** Splits a run of ASCII85 into its bytes and its layout, and joins them again. */
final class Ascii85Codec implements Piece.Encoder {
  static final int ID = 2;
  static final int BASE = 85;
  static final int GROUP = 5;
  static final byte ZERO = '!';
  static final byte ZERO_GROUP = 'z';

  private final byte[] layout;
  private final int digitCount;
  private final int zeroGroups;

  Ascii85Codec(byte[] layout, int digitCount, int zeroGroups) {
    this.layout = layout;
    this.digitCount = digitCount;
    this.zeroGroups = zeroGroups;
  }

  @Override
  public Encoded encode(byte[] text, Context context) throws IOException {
    int tailDigits = (digitCount - zeroGroups) % GROUP;
    int tailStart = digitCount - tailDigits;
    long wholeBytes = 4L * ((digitCount - zeroGroups) / GROUP + zeroGroups);
    if (wholeBytes > 2L * text.length) {
      throw new UnsupportedDataException("it is mostly zeros, which are shorter as text");
    }
    context.reserve(digitCount + wholeBytes);
    byte[] digits = new byte[digitCount + GROUP];
    Layout.gather(layout, Spelling.STANDARD, text, digits);
    byte[] bytes = new byte[(int) wholeBytes + Math.max(0, tailDigits - 1)];
    int from = 0;
    for (int to = 0; to < wholeBytes; to += 4) {
      if (digits[from] == ZERO_GROUP) {
        from++;
        continue;
      }
      long value = readGroup(digits, from);
      if (value >>> 32 != 0 || (value == 0 && zeroGroups > 0)) {
        throw new UnsupportedDataException("it has a group that no encoder writes");
      }
      Bytes.put32be(bytes, to, (int) value);
      from += GROUP;
    }
    // Encoders differ in how they round the last group, so its digits are kept as well.
    Arrays.fill(digits, digitCount, digits.length, (byte) (ZERO + BASE - 1));
    long tail = readGroup(digits, tailStart);
    for (int i = 0; i < tailDigits - 1; i++) {
      bytes[(int) wholeBytes + i] = (byte) (tail >> (24 - 8 * i));
    }
    ByteWriter payload = new ByteWriter().u8(ID).u8(zeroGroups > 0 ? 1 : 0);
    payload.varint(tailDigits).bytes(digits, tailStart, tailDigits).bytes(layout);
    return new Encoded(payload.toByteArray(), Texture.GENERAL, bytes);
  }

  static byte[] decode(ByteReader payload, byte[] bytes, int length) throws CorruptDataException {
    boolean abbreviated = payload.varint("zero flag", 0, 1) == 1;
    byte[] tail = payload.bytes(payload.varint("length of the last group", 0, GROUP - 1));
    if (bytes.length % 4 != Math.max(0, tail.length - 1)) {
      throw payload.corrupt("its last group does not match its bytes");
    }
    byte[] digits = new byte[length + 2 * GROUP];
    int to = 0;
    for (int from = 0; from <= bytes.length - 4; from += 4) {
      int value = Bytes.i32be(bytes, from);
      if (value == 0 && abbreviated) {
        digits[to++] = ZERO_GROUP;
      } else {
        writeGroup(digits, to, Integer.toUnsignedLong(value));
        to += GROUP;
      }
      if (to > length) {
        throw payload.corrupt("its digits are longer than the frame");
      }
    }
    System.arraycopy(tail, 0, digits, to, tail.length);
    return Layout.scatter(payload, Spelling.STANDARD, digits, to + tail.length, length);
  }

  /** Returns a negative number if a "z" stands within the group. */
  private static long readGroup(byte[] digits, int from) {
    long value = 0;
    int misfits = 0;
    for (int i = 0; i < GROUP; i++) {
      int digit = digits[from + i] - ZERO;
      misfits |= BASE - 1 - digit;
      value = value * BASE + digit;
    }
    return misfits < 0 ? -1 : value;
  }

  private static void writeGroup(byte[] digits, int to, long value) {
    int high = (int) (value / (BASE * BASE));
    int low = (int) (value - (long) high * (BASE * BASE));
    digits[to] = (byte) (ZERO + high / (BASE * BASE));
    digits[to + 1] = (byte) (ZERO + high / BASE % BASE);
    digits[to + 2] = (byte) (ZERO + high % BASE);
    digits[to + 3] = (byte) (ZERO + low / BASE);
    digits[to + 4] = (byte) (ZERO + low % BASE);
  }
}
