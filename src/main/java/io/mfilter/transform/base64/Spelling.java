package io.mfilter.transform.base64;

import io.mfilter.error.CorruptDataException;
import io.mfilter.io.ByteReader;
import io.mfilter.io.ByteWriter;
import io.mfilter.io.Bytes;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** How a run writes the two digits that the standard alphabet has as "+" and "/". */
final class Spelling {
  static final List<String> PLUSES =
      List.of("+", "-", "\\u002B", "\\u002b", "%2B", "%2b", "&#43;", "&#x2B;", "&#x2b;");
  static final List<String> SLASHES =
      List.of(
          "/", "_", "\\/", "\\\\\\/", "\\u002F", "\\u002f", "%2F", "%2f", "&#47;", "&#x2F;",
          "&#x2f;");

  /** Leaves every character as it is. */
  static final Spelling STANDARD = of("+", "/");

  private static final long EACH_BYTE = 0x0101_0101_0101_0101L;
  private static final byte[] NOTHING = {};

  private final byte[] plus;
  private final byte[] slash;
  private final boolean standard;

  private Spelling(byte[] plus, byte[] slash) {
    this.plus = plus;
    this.slash = slash;
    standard = plus.length == 1 && plus[0] == '+' && slash.length == 1 && slash[0] == '/';
  }

  static Spelling of(String plus, String slash) {
    return new Spelling(
        plus.getBytes(StandardCharsets.US_ASCII), slash.getBytes(StandardCharsets.US_ASCII));
  }

  static Spelling read(ByteReader reader) throws CorruptDataException {
    byte[] plus = reader.bytes(reader.varint("length of a digit", 1, 16));
    return new Spelling(plus, reader.bytes(reader.varint("length of a digit", 1, 16)));
  }

  void write(ByteWriter writer) {
    writer.sizedBytes(plus).sizedBytes(slash);
  }

  /** Copies {@code count} digits out of text that is known to hold them; returns where they end. */
  int parse(byte[] text, int from, byte[] digits, int to, int count) {
    int at = from;
    for (int i = to, end = to + count; i < end; i++) {
      int plain = plainLength(text, at, end - i, plus[0], slash[0]);
      System.arraycopy(text, at, digits, i, plain);
      at += plain;
      i += plain;
      if (i < end) {
        boolean isPlus = startsWith(text, at, plus);
        digits[i] = (byte) (isPlus ? '+' : '/');
        at += isPlus ? plus.length : slash.length;
      }
    }
    return at;
  }

  /** Copies {@code count} digits into text; returns where they end, or -1 if they do not fit. */
  int print(byte[] digits, int from, byte[] text, int to, int count) {
    int at = to;
    for (int i = from, end = from + count; i < end; i++) {
      int plain = plainLength(digits, i, end - i, '+', '/');
      i += plain;
      byte[] spelt = i == end ? NOTHING : digits[i] == '+' ? plus : slash;
      if (plain + spelt.length > text.length - at) {
        return -1;
      }
      System.arraycopy(digits, i - plain, text, at, plain);
      at += plain;
      for (byte character : spelt) {
        text[at++] = character;
      }
    }
    return at;
  }

  /** Returns how many of {@code count} characters can be copied before one of two marks comes. */
  private int plainLength(byte[] text, int from, int count, int plusMark, int slashMark) {
    if (standard) {
      return count;
    }
    int length = 0;
    for (; length <= count - Long.BYTES; length += Long.BYTES) {
      long word = Bytes.i64le(text, from + length);
      // All characters are ASCII, so only a byte that has become zero borrows.
      long marks =
          ((word ^ plusMark * EACH_BYTE) - EACH_BYTE)
              | ((word ^ slashMark * EACH_BYTE) - EACH_BYTE);
      if ((marks & EACH_BYTE << 7) != 0) {
        return length + Long.numberOfTrailingZeros(marks & EACH_BYTE << 7) / Byte.SIZE;
      }
    }
    while (length < count && text[from + length] != plusMark && text[from + length] != slashMark) {
      length++;
    }
    return length;
  }

  private static boolean startsWith(byte[] text, int at, byte[] prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (text[at + i] != prefix[i]) {
        return false;
      }
    }
    return true;
  }
}
