package io.mfilter.transform.base64;

import java.util.List;

/** Recognises what may stand between two lines of Base64. */
final class Separators {
  private static final int MAX_LENGTH = 160;

  /** White space as JSON, XML and URLs write it. */
  private static final List<String> ESCAPES =
      List.of(
          "\\n", "\\r", "\\t", "\\\\n", "\\\\r", "&#10;", "&#13;", "&#xA;", "&#xD;", "&#xa;",
          "&#xd;", "&#9;", "&#x9;", "%0A", "%0D", "%0a", "%0d", "%20");

  private Separators() {}

  /** Returns where a separator that starts at an index ends: at that index if there is none. */
  static int end(Excerpt text, int from) {
    boolean lineEnd = false;
    boolean punctuated = false;
    int at = from;
    while (at - from < MAX_LENGTH) {
      byte character = text.at(at);
      if (Characters.is(character, Characters.ALPHANUMERIC)) {
        break;
      }
      int length = Characters.isSpace(character) ? 1 : escapeLength(text, at);
      if (length == 0) {
        if (!isPunctuation(text, at, at == from, punctuated)) {
          break;
        }
        punctuated = true;
        length = 1;
      }
      lineEnd |= character == '\n' || character == '\r';
      at += length;
    }
    return punctuated && !lineEnd ? from : at;
  }

  /** Returns the length of the escaped white space at an index, or 0. */
  static int escapeLength(Excerpt text, int at) {
    byte first = text.at(at);
    boolean possible = first == '\\' || first == '&' || first == '%';
    String escape = possible ? text.firstMatch(at, ESCAPES) : null;
    return escape == null ? 0 : escape.length();
  }

  /** What string literals, quoted mail and quoted-printable text put around a line end. */
  private static boolean isPunctuation(Excerpt text, int at, boolean first, boolean punctuated) {
    byte next = text.at(at + 1);
    boolean lastOfLine = next == '\n' || next == '\r';
    return switch (text.at(at)) {
      case '"', '\'', ',', '>' -> true;
      case '\\' -> lastOfLine;
      case '=' -> lastOfLine && first;
      case '+' -> punctuated && (Characters.isSpace(next) || next == '"');
      default -> false;
    };
  }
}
