package io.mfilter.wavpack.file;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A point in a recording, as a count of samples or a time.
 *
 * @param sign '-' to count back from the end, '+' to count on from the start point, else 0
 */
public record Mark(char sign, BigDecimal value, boolean inSeconds) {
  private static final Pattern SYNTAX =
      Pattern.compile("([+-]?)(?:(\\d{1,15})|(?:(\\d{0,6}):)?(\\d{0,6}):(\\d{0,2}(?:\\.\\d*)?))");

  /** Reads "[+|-]samples" or "[+|-][hh:]mm:ss.ss", and returns null for anything else. */
  public static @Nullable Mark parse(String text) {
    Matcher parts = SYNTAX.matcher(text);
    if (!parts.matches()) {
      return null;
    }
    char sign = parts.group(1).isEmpty() ? 0 : text.charAt(0);
    if (parts.group(2) != null) {
      return new Mark(sign, new BigDecimal(parts.group(2)), false);
    }
    BigDecimal sixty = BigDecimal.valueOf(60);
    BigDecimal hours = new BigDecimal("0" + (parts.group(3) == null ? "" : parts.group(3)));
    BigDecimal minutes = hours.multiply(sixty).add(new BigDecimal("0" + parts.group(4)));
    BigDecimal seconds = new BigDecimal("0" + parts.group(5));
    return seconds.compareTo(sixty) < 0
        ? new Mark(sign, minutes.multiply(sixty).add(seconds), true)
        : null;
  }

  /** Returns the frame that this stands for, which may lie past the end. */
  long frame(int frameRate, long start, long total) {
    long count = (inSeconds ? value.multiply(BigDecimal.valueOf(frameRate)) : value).longValue();
    return switch (sign) {
      case '-' -> Math.max(0, total - count);
      case '+' -> start + count;
      default -> count;
    };
  }
}
