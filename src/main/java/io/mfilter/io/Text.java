package io.mfilter.io;

/** Makes users' text safe to show. */
public final class Text {
  private Text() {}

  /**
   * Replaces each character that could move a terminal's cursor, reorder what it shows or forge a
   * log line with a backslash, "u" and four hexadecimal digits.
   */
  public static String printable(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (Character.getType(c)) {
        case Character.CONTROL,
            Character.FORMAT,
            Character.LINE_SEPARATOR,
            Character.PARAGRAPH_SEPARATOR ->
            safe.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
        default -> safe.append(c);
      }
    }
    return safe.toString();
  }
}
