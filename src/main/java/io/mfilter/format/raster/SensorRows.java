package io.mfilter.format.raster;

import io.mfilter.codec.predict.Packing;
import io.mfilter.codec.predict.RowLayout;
import java.util.ArrayList;
import java.util.List;

/**
 * The ways in which cameras store a row of 9- to 16-bit samples. Their tags often misstate depth,
 * byte order and compression, and models of one maker differ. The length of a row leaves few
 * possibilities, and the pixels decide among those.
 */
final class SensorRows {
  private static final int MAX_PADDING = 64;

  private SensorRows() {}

  /**
   * Returns the layouts that fit a row of this length, or none.
   *
   * @param words the packing of 16-bit words in the file's own byte order
   */
  static List<RowLayout> layouts(
      long compression, long width, long bits, long stride, Packing words, boolean signed) {
    if (!mayBeUncompressed(compression)
        || bits <= Byte.SIZE
        || bits > RowLayout.MAX_FIELD_BITS
        || stride > RowLayout.MAX_STRIDE) {
      return List.of();
    }
    Packing swapped = words == Packing.HIGH_FIRST ? Packing.LOW_FIRST : Packing.HIGH_FIRST;
    List<RowLayout> layouts = new ArrayList<>();
    // Some files state the depth of the words that their samples are unpacked to.
    int[] depths = bits == 16 ? new int[] {16, 14, 12} : new int[] {(int) bits, 16};
    for (int depth : depths) {
      long padding = stride - (width * depth + 7) / Byte.SIZE;
      if (padding == 0 || (padding > 0 && padding < Math.min(MAX_PADDING, width / 8))) {
        RowLayout row = new RowLayout((int) width, List.of(depth), words, signed, (int) stride);
        if (depth == 16) {
          addPackings(layouts, row, words, swapped);
        } else {
          addPackings(
              layouts, row, Packing.HIGH_FIRST, Packing.LOW_FIRST, Packing.HIGH_FIRST_IN_WORDS);
        }
      }
    }
    if (bits >= 12 && stride == (width + 9) / 10 * 16) {
      RowLayout row = new RowLayout((int) width, List.of(12), words, signed, (int) stride);
      addPackings(layouts, row, Packing.HIGH_FIRST_SPACED, Packing.LOW_FIRST_SPACED);
    }
    return layouts;
  }

  private static void addPackings(List<RowLayout> layouts, RowLayout row, Packing... packings) {
    for (Packing packing : packings) {
      layouts.add(row.packed(packing));
    }
  }

  /** Besides "none", these are what Sony, Epson, Samsung, Pentax and Nikon state for plain rows. */
  private static boolean mayBeUncompressed(long compression) {
    return compression <= 1
        || compression == 32767
        || compression == 32769
        || compression == 32770
        || compression == 32773
        || compression == 34713;
  }
}
