package io.mfilter.format.raster;

import io.mfilter.codec.predict.RowLayout;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The fields of the little-endian pixels that BMP and TGA share. */
final class BitFields {
  private BitFields() {}

  /** Returns the fields of a pixel whose header gives only its depth. */
  static List<Integer> usual(int depth) {
    return switch (depth) {
      case 15, 16 -> List.of(5, 5, 5, 1);
      case 64 -> Collections.nCopies(4, 16);
      default -> Collections.nCopies(depth / Byte.SIZE, Byte.SIZE);
    };
  }

  /** Cuts a pixel of up to 32 bits wherever a mask begins or ends, so that no bit is left out. */
  static List<Integer> of(int depth, int... masks) {
    int edges = 0;
    for (int mask : masks) {
      edges |= mask ^ (mask << 1);
    }
    List<Integer> fields = new ArrayList<>();
    int start = 0;
    for (int bit = 1; bit <= depth; bit++) {
      if (bit == depth || (edges >>> bit & 1) != 0 || bit - start == RowLayout.MAX_FIELD_BITS) {
        fields.add(bit - start);
        start = bit;
      }
    }
    return fields;
  }
}
