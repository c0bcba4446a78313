package io.mfilter.transform.base64;

/** What each byte can be in a run of Base64. */
final class Characters {
  static final int UPPER = 1;
  static final int LOWER = 2;
  static final int NUMERAL = 4;
  static final int PLUS = 8;
  static final int SLASH = 16;
  static final int MINUS = 32;
  static final int UNDERSCORE = 64;
  static final int ALPHANUMERIC = UPPER | LOWER | NUMERAL;
  static final int SYMBOL = PLUS | SLASH | MINUS | UNDERSCORE;
  static final int DIGIT = ALPHANUMERIC | SYMBOL;

  /** Digits of either alphabet, line ends and what begins an escape: a run without its indents. */
  static final int DENSE = 128;

  /** Anything that may stand within a run. */
  static final int POSSIBLE = 256;

  private static final char[] KINDS = new char[256];

  static {
    mark("ABCDEFGHIJKLMNOPQRSTUVWXYZ", UPPER | DENSE | POSSIBLE);
    mark("abcdefghijklmnopqrstuvwxyz", LOWER | DENSE | POSSIBLE);
    mark("0123456789", NUMERAL | DENSE | POSSIBLE);
    mark("+", PLUS | DENSE | POSSIBLE);
    mark("/", SLASH | DENSE | POSSIBLE);
    mark("-", MINUS | DENSE | POSSIBLE);
    mark("_", UNDERSCORE | DENSE | POSSIBLE);
    mark("\r\n\\%", DENSE | POSSIBLE);
    mark(" \t&#;=\"',>", POSSIBLE);
  }

  private Characters() {}

  private static void mark(String characters, int kinds) {
    for (int i = 0; i < characters.length(); i++) {
      KINDS[characters.charAt(i)] = (char) kinds;
    }
  }

  static int kinds(byte character) {
    return KINDS[character & 0xFF];
  }

  static boolean is(byte character, int kinds) {
    return (KINDS[character & 0xFF] & kinds) != 0;
  }

  /** Returns the first index from {@code from} up to {@code to} that is not of these kinds. */
  static int skip(byte[] text, int from, int to, int kinds) {
    int at = from;
    while (at < to && is(text[at], kinds)) {
      at++;
    }
    return at;
  }

  static boolean isSpace(byte character) {
    return character == ' ' || character == '\n' || character == '\r' || character == '\t';
  }

  /**
   * Returns the first index from {@code from} to below {@code to} that starts {@code length}
   * characters of these kinds, or else one that is at least {@code to}. It tests each place from
   * its far end, so that a misfit lets it skip the whole length.
   *
   * @param end where the readable bytes end
   */
  static int findStretch(byte[] text, int from, int to, int end, int length, int kinds) {
    int start = from;
    int tested = from;
    while (start < to && start <= end - length) {
      int at = start + length - 1;
      while (at >= tested && is(text[at], kinds)) {
        at--;
      }
      if (at < tested) {
        return start;
      }
      tested = start + length;
      start = at + 1;
    }
    return Math.max(start, to);
  }
}
