package io.mfilter.transform.jpeg.external;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/**
 * The text of an ini file, in whichever encoding an editor saved it.
 *
 * @param codePage the code page that had to be assumed, or empty if the file is Unicode
 */
record IniText(String text, String codePage) {
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  static IniText decode(byte[] bytes) {
    return decode(bytes, System.getProperty("native.encoding", ""));
  }

  static IniText decode(byte[] bytes, String systemEncoding) {
    Charset unicode = unicodeForm(bytes);
    boolean marked = bytes.length > 2 && bytes[0] == (byte) 0xEF && bytes[1] == (byte) 0xBB;
    if (marked || !unicode.equals(StandardCharsets.UTF_8) || isUtf8(bytes)) {
      // Files that were joined have a mark in the middle too.
      return new IniText(new String(bytes, unicode).replace(BYTE_ORDER_MARK, ""), "");
    }
    Charset codePage = codePage(systemEncoding);
    // One stray byte does not make the other lines of a UTF-8 file any less so.
    StringBuilder text = new StringBuilder();
    for (String raw : new String(bytes, StandardCharsets.ISO_8859_1).lines().toList()) {
      byte[] line = raw.getBytes(StandardCharsets.ISO_8859_1);
      text.append(new String(line, isUtf8(line) ? StandardCharsets.UTF_8 : codePage)).append('\n');
    }
    return new IniText(text.toString(), codePage.name());
  }

  /** Every ini has a "[", and the zeros beside it show the width and order of the code units. */
  private static Charset unicodeForm(byte[] bytes) {
    for (int at = 0; at + 1 < bytes.length; at += 2) {
      if (bytes[at] == '[' && bytes[at + 1] == 0) {
        boolean wide = at + 3 < bytes.length && bytes[at + 2] == 0 && bytes[at + 3] == 0;
        return wide ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
      }
      if (bytes[at] == 0 && bytes[at + 1] == '[') {
        boolean wide = at >= 2 && bytes[at - 2] == 0 && bytes[at - 1] == 0;
        return wide ? Charset.forName("UTF-32BE") : StandardCharsets.UTF_16BE;
      }
    }
    return StandardCharsets.UTF_8;
  }

  private static boolean isUtf8(byte[] bytes) {
    try {
      StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  private static Charset codePage(String systemEncoding) {
    Charset western = Charset.forName("windows-1252");
    try {
      Charset system = Charset.forName(systemEncoding);
      return system.equals(StandardCharsets.UTF_8) || system.equals(StandardCharsets.US_ASCII)
          ? western
          : system;
    } catch (IllegalArgumentException e) {
      return western;
    }
  }
}
