package io.mfilter.cli.wavpack;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One word of short flags, such as {@code -hhx4m}, where a flag may be followed by a number. */
final class Cluster {
  private static final Pattern INTEGER = Pattern.compile("\\d{1,9}");
  private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)");

  private final String word;
  private int at = 1;

  Cluster(String word) {
    this.word = word;
  }

  boolean hasNext() {
    return at < word.length();
  }

  /** Returns the next flag. Letter case means nothing. */
  char next() {
    return Character.toLowerCase(word.charAt(at++));
  }

  boolean hasDigit() {
    return hasNext() && Character.isDigit(word.charAt(at));
  }

  /** Reads the whole number that follows the flag, if there is one. */
  int integer(int absent, int most) throws IOException {
    String flag = "-" + word.charAt(at - 1);
    String digits = take(INTEGER);
    int value = digits.isEmpty() ? absent : Integer.parseInt(digits);
    if (value > most) {
      throw new IOException(flag + " takes a number from 0 to " + most);
    }
    return value;
  }

  /** Reads the number that follows the flag, or 0 if there is none. */
  double decimal(int least, int most) throws IOException {
    String flag = "-" + word.charAt(at - 1);
    String digits = take(DECIMAL);
    double value = digits.isEmpty() ? 0 : Double.parseDouble(digits);
    if (value < least || value > most) {
      throw new IOException(flag + " takes a number from " + least + " to " + most);
    }
    return value;
  }

  private String take(Pattern pattern) {
    Matcher match = pattern.matcher(word).region(at, word.length());
    if (!match.lookingAt()) {
      return "";
    }
    at = match.end();
    return match.group();
  }
}
