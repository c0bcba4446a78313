package io.mfilter.cli;

import io.mfilter.sevenz.solid.Savings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The table with which {@code a} ends. */
final class Summary {
  private static final Map<String, String> KINDS =
      Map.of(
          "jpeg", "JPEG",
          "delta", "Pictures",
          "wav", "Audio",
          "base64", "Base64",
          "bcj", "Machine code");

  private Summary() {}

  static List<String> lines(Savings savings, long archiveSize) {
    List<String> lines = new ArrayList<>();
    lines.add(row("Kind", "Original", "Packed", "Saved"));
    long total = 0;
    for (Map.Entry<String, Savings.Saving> kind : savings.byTransform().entrySet()) {
      Savings.Saving saving = kind.getValue();
      total += saving.original();
      if (!kind.getKey().equals(Savings.PLAIN)) {
        lines.add(
            row(
                KINDS.getOrDefault(kind.getKey(), kind.getKey()),
                saving.original(),
                saving.packed()));
      }
    }
    Savings.Saving other = savings.byTransform().get(Savings.PLAIN);
    if (other != null) {
      lines.add(row("Other", other.original(), other.packed()));
    }
    lines.add(row("Archive", total, archiveSize));
    return lines;
  }

  private static String row(String kind, long original, long packed) {
    return row(kind, Sizes.format(original), Sizes.format(packed), Sizes.saving(original, packed));
  }

  private static String row(String kind, String original, String packed, String saved) {
    return kind
        + alignRight(original, 24 - kind.length())
        + alignRight(packed, 12)
        + alignRight(saved, 9);
  }

  static String alignRight(String text, int width) {
    return " ".repeat(Math.max(1, width - text.length())) + text;
  }
}
