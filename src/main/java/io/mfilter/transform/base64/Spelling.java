package io.mfilter.transform.base64;

import io.mfilter.error.CorruptDataException;
import io.mfilter.io.ByteReader;
import io.mfilter.io.ByteWriter;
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
    if (standard) {
      System.arraycopy(text, from, digits, to, count);
      return from + count;
    }
    int at = from;
    for (int i = to; i < to + count; i++) {
      byte character = text[at];
      if (Characters.is(character, Characters.ALPHANUMERIC)) {
        digits[i] = character;
        at++;
      } else if (startsWith(text, at, plus)) {
        digits[i] = '+';
        at += plus.length;
      } else {
        digits[i] = '/';
        at += slash.length;
      }
    }
    return at;
  }

  /** Copies {@code count} digits into text; returns where they end, or -1 if they do not fit. */
  int print(byte[] digits, int from, byte[] text, int to, int count) {
    if (count > text.length - to) {
      return -1;
    }
    if (standard) {
      System.arraycopy(digits, from, text, to, count);
      return to + count;
    }
    int at = to;
    for (int i = from, end = from + count; i < end; i++) {
      byte digit = digits[i];
      if (digit >= '0') {
        text[at++] = digit;
        continue;
      }
      byte[] spelt = digit == '+' ? plus : slash;
      if (spelt.length + (end - i - 1) > text.length - at) {
        return -1;
      }
      for (byte character : spelt) {
        text[at++] = character;
      }
    }
    return at;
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
