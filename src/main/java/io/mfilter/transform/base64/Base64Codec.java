package io.mfilter.transform.base64;

import io.mfilter.error.CorruptDataException;
import io.mfilter.error.UnsupportedDataException;
import io.mfilter.io.ByteReader;
import io.mfilter.io.ByteWriter;
import io.mfilter.spi.Context;
import io.mfilter.spi.Encoded;
import io.mfilter.spi.Piece;
import io.mfilter.spi.Texture;
import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;

/** Splits a run of Base64 into its bytes and its layout, and joins them again. */
final class Base64Codec implements Piece.Encoder {
  static final int ID = 1;

  private static final String ALPHABET =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  private static final byte[] VALUES = new byte[256];

  static {
    for (int value = 0; value < ALPHABET.length(); value++) {
      VALUES[ALPHABET.charAt(value)] = (byte) value;
    }
    VALUES['-'] = VALUES['+'];
    VALUES['_'] = VALUES['/'];
  }

  private final Spelling spelling;
  private final byte[] layout;
  private final int digitCount;
  private final boolean ragged;

  /**
   * Makes the encoder of one run.
   *
   * @param ragged whether lines end within groups, so that equal lines may give unequal bytes
   */
  Base64Codec(Spelling spelling, byte[] layout, int digitCount, boolean ragged) {
    this.spelling = spelling;
    this.layout = layout;
    this.digitCount = digitCount;
    this.ragged = ragged;
  }

  static int valueOf(byte digit) {
    return VALUES[digit & 0xFF];
  }

  @Override
  public Encoded encode(byte[] text, Context context) throws IOException {
    context.reserve(digitCount);
    byte[] digits = new byte[digitCount];
    Layout.gather(layout, spelling, text, digits);
    int spareBits = digitCount % 4 * 6 % 8;
    int spare = valueOf(digits[digitCount - 1]) & ((1 << spareBits) - 1);
    // A single digit left over holds no byte, and the JDK refuses it.
    byte[] whole = spareBits == 6 ? Arrays.copyOf(digits, digitCount - 1) : digits;
    byte[] bytes = Base64.getDecoder().decode(whole);
    if (ragged && RepeatTrial.favoursText(text, bytes)) {
      throw new UnsupportedDataException("its lines compress better as text");
    }
    ByteWriter payload = new ByteWriter().u8(ID).u8(spareBits / 2 << 6 | spare);
    spelling.write(payload);
    return new Encoded(payload.bytes(layout).toByteArray(), Texture.GENERAL, bytes);
  }

  static byte[] decode(ByteReader payload, byte[] bytes, int length) throws CorruptDataException {
    int tail = payload.u8();
    int spareBits = (tail >> 6) * 2;
    int spare = tail & 0x3F;
    long bits = 8L * bytes.length + spareBits;
    if (bits % 6 != 0 || bits == 0 || bits / 6 > length || spare >> spareBits != 0) {
      throw payload.corrupt("its bytes do not make whole digits");
    }
    Spelling spelling = Spelling.read(payload);
    byte[] digits = new byte[(int) (bits / 6)];
    Base64.getEncoder().withoutPadding().encode(bytes, digits);
    int last = digits.length - 1;
    digits[last] = (byte) ALPHABET.charAt(valueOf(digits[last]) | spare);
    return Layout.scatter(payload, spelling, digits, digits.length, length);
  }
}
