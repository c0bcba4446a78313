package io.mfilter.codec.jpeg;

import io.mfilter.io.ByteReader;
import io.mfilter.io.ByteWriter;
import java.io.IOException;

/**
 * Moves the values that the standard Huffman tables cannot code out of a component. An AC outlier
 * becomes zero. A DC outlier is subtracted from all DC values up to the next one, since damage
 * shifts every block that follows it.
 */
final class Outliers {
  private static final int LARGEST = 1023;

  private Outliers() {}

  static void remove(short[] coefficients, ByteWriter out) {
    int previous = -1;
    int shift = 0;
    for (int i = 0; i < coefficients.length; i++) {
      boolean dc = i % 64 == 0;
      int value = coefficients[i];
      if (Math.abs(dc ? value - shift : value) > LARGEST) {
        out.varint(i - previous).signedVarint(value);
        previous = i;
        shift = dc ? value : shift;
        coefficients[i] = 0;
      } else if (dc) {
        coefficients[i] = (short) (value - shift);
      }
    }
    out.varint(0);
  }

  static void restore(short[] coefficients, ByteReader in) throws IOException {
    int index = -1;
    int shift = 0;
    int shiftedFrom = 0;
    for (int step; (step = in.varint("outlier", 0, coefficients.length - 1 - index)) != 0; ) {
      index += step;
      int value = in.signedVarint();
      if (index % 64 == 0) {
        shiftDc(coefficients, shiftedFrom, index, shift);
        shift = value;
        shiftedFrom = index;
      } else {
        coefficients[index] = (short) value;
      }
    }
    shiftDc(coefficients, shiftedFrom, coefficients.length, shift);
  }

  private static void shiftDc(short[] coefficients, int from, int to, int shift) {
    for (int i = from; i < to; i += 64) {
      coefficients[i] = (short) (coefficients[i] + shift);
    }
  }
}
