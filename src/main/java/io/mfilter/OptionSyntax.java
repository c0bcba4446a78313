package io.mfilter;

import io.mfilter.io.Text;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and writes options in the 7-Zip plugin's syntax. */
final class OptionSyntax {
  private static final String NAME = "mfilter";
  private static final Pattern PREFIX = Pattern.compile("^(f=)?" + NAME + "(:|$)");
  private static final Pattern OPTION = Pattern.compile("([a-z]+)=?([0-9]{1,10})([bkmg]?)");
  private static final String UNITS = "bkmg";

  private OptionSyntax() {}

  static MFilterOptions parse(String spec) {
    String options = PREFIX.matcher(spec.strip().toLowerCase(Locale.ROOT)).replaceFirst("");
    MFilterOptions.Builder builder = MFilterOptions.builder();
    Set<String> seen = new HashSet<>();
    for (String option : options.isEmpty() ? new String[0] : options.split(":", -1)) {
      try {
        Matcher parts = OPTION.matcher(option.strip());
        if (!parts.matches()) {
          throw new IllegalArgumentException("expected a key and a number, such as a1 or c=64m");
        }
        if (!seen.add(parts.group(1))) {
          throw new IllegalArgumentException("the key is given twice");
        }
        set(builder, parts.group(1), Long.parseLong(parts.group(2)), parts.group(3));
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "bad option \"" + Text.printable(option) + "\": " + e.getMessage(), e);
      }
    }
    return builder.build();
  }

  private static void set(MFilterOptions.Builder builder, String key, long number, String unit) {
    switch (key) {
      case "c" -> builder.blockSize(size(number, unit));
      case "a" -> builder.jpegMethod(count(number, unit));
      case "pb" -> builder.predictor(count(number, unit));
      case "lp" -> builder.sampleLines(count(number, unit));
      case "x" -> builder.level(count(number, unit));
      case "o" -> {
        if (count(number, unit) > 1) {
          throw new IllegalArgumentException("the log (o) must be 0 or 1");
        }
        builder.log(number == 1);
      }
      default -> throw new IllegalArgumentException("the keys are c, a, pb, lp, o and x");
    }
  }

  /** As in 7-Zip, a small number without a unit is a power of two. */
  private static int size(long number, String unit) {
    long capped = Math.min(number, Integer.MAX_VALUE);
    long bytes =
        unit.isEmpty() && number < Integer.SIZE ? 1L << number : capped << 10 * UNITS.indexOf(unit);
    return (int) Math.min(bytes, Integer.MAX_VALUE);
  }

  private static int count(long number, String unit) {
    if (!unit.isEmpty()) {
      throw new IllegalArgumentException("only the block size (c) takes a unit");
    }
    if (number > Integer.MAX_VALUE) {
      throw new IllegalArgumentException("the number is too large");
    }
    return (int) number;
  }

  static String format(MFilterOptions options) {
    StringBuilder spec = new StringBuilder(NAME);
    append(spec, "a", options.jpegMethod(), 0);
    int size = options.blockSize();
    if (size != MFilterOptions.MIN_BLOCK_SIZE) {
      int unit = Math.min(2, Integer.numberOfTrailingZeros(size) / 10);
      spec.append(":c").append(size >> 10 * unit).append(UNITS.charAt(unit));
    }
    append(spec, "pb", options.predictor(), 0);
    append(spec, "lp", options.sampleLines(), MFilterOptions.DEFAULT_SAMPLE_LINES);
    append(spec, "o", options.log() ? 1 : 0, 0);
    append(spec, "x", options.level(), MFilterOptions.DEFAULT_LEVEL);
    return spec.toString();
  }

  private static void append(StringBuilder spec, String key, int value, int byDefault) {
    if (value != byDefault) {
      spec.append(':').append(key).append(value);
    }
  }
}
