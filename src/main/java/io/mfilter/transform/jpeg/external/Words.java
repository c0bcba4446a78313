package io.mfilter.transform.jpeg.external;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Splits an ini value into words. Quotes keep a word together, and a backslash is an ordinary
 * character.
 */
final class Words {
  /** The curly ones arrive with examples copied from web pages. */
  private static final String DOUBLE_QUOTES = "\"“”";

  private static final String SINGLE_QUOTE = "'";

  private Words() {}

  /** Returns the words before any comment, or nothing if a quote is left open. */
  static Optional<List<String>> split(String value) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    boolean inWord = false;
    String closers = "";
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if (closers.indexOf(c) >= 0) {
        closers = "";
      } else if (!closers.isEmpty()) {
        word.append(c);
      } else if (isBlank(c)) {
        if (inWord) {
          words.add(word.toString());
          word.setLength(0);
        }
        inWord = false;
      } else if (!inWord && startsComment(c)) {
        break;
      } else {
        if (DOUBLE_QUOTES.indexOf(c) >= 0) {
          closers = DOUBLE_QUOTES;
        } else if (c == '\'' && !inWord) {
          // Within a word it is an apostrophe, as in O'Neil.
          closers = SINGLE_QUOTE;
        } else {
          word.append(c);
        }
        inWord = true;
      }
    }
    if (inWord) {
      words.add(word.toString());
    }
    return closers.isEmpty() ? Optional.of(words) : Optional.empty();
  }

  static boolean startsComment(char c) {
    return c == ';' || c == '#';
  }

  /** Like {@link String#strip}, but takes no-break spaces too. */
  static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isBlank(text.charAt(start))) {
      start++;
    }
    while (end > start && isBlank(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }
}
