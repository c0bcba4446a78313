package io.mfilter.cli;

import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Byte counts as people read and type them. */
final class Sizes implements ITypeConverter<Long> {
  private static final String UNITS = "KMGT";

  /** Returns, say, "812 B" or "13.4 MiB". */
  static String format(long bytes) {
    if (bytes < 1024) {
      return bytes + " B";
    }
    int unit = Math.min((63 - Long.numberOfLeadingZeros(bytes)) / 10, UNITS.length());
    return tenths((double) bytes / (1L << (10 * unit))) + " " + UNITS.charAt(unit - 1) + "iB";
  }

  /** Returns the share of {@code before} that is gone, as "22.1%"; negative where it grew. */
  static String saving(long before, long after) {
    return tenths(before == 0 ? 0 : 100.0 * (before - after) / before) + "%";
  }

  /** Spares a short run the loading of a Formatter and its locale data. */
  private static String tenths(double value) {
    long tenths = Math.round(Math.abs(value) * 10);
    return (value < 0 && tenths > 0 ? "-" : "") + tenths / 10 + "." + tenths % 10;
  }

  /** Reads a positive number of bytes, with an optional k, m, g or t. */
  @Override
  public Long convert(String text) {
    String upper = text.toUpperCase(Locale.ROOT);
    int unit = upper.isEmpty() ? 0 : UNITS.indexOf(upper.charAt(upper.length() - 1)) + 1;
    String digits = unit == 0 ? upper : upper.substring(0, upper.length() - 1);
    if (digits.matches("[0-9]{1,18}")) {
      long count = Long.parseLong(digits);
      if (count > 0 && count <= Long.MAX_VALUE >> (10 * unit)) {
        return count << (10 * unit);
      }
    }
    throw new TypeConversionException("'" + text + "' is not a size such as 512m or 2g");
  }
}
