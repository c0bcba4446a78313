package io.mfilter.codec.jpegmodel;

import io.mfilter.codec.jpeg.Component;
import java.util.Arrays;

/**
 * An earlier component, seen at the place of the block being coded. Where it has twice the
 * resolution, the low frequencies of two blocks are merged into the block that halving would give.
 */
final class Guide {
  /** For each of two blocks' four low frequencies, what it adds to the eight merged ones. */
  private static final float[] HALVING = new float[64];

  static {
    for (int i = 0; i < HALVING.length; i++) {
      int half = i >> 5;
      double sum = 0;
      for (int sample = 0; sample < 4; sample++) {
        sum += Cosines.basis(4, i >> 3 & 3, sample) * Cosines.basis(8, i & 7, 4 * half + sample);
      }
      HALVING[i] = (float) (sum * Math.sqrt(0.5));
    }
  }

  private final Component source;
  private final Component target;
  private final int[] quantisers;
  private final boolean halvesRows;
  private final boolean halvesColumns;

  /** Merged along the rows, but not yet down the columns. */
  private final float[] rows = new float[64];

  Guide(Component source, Component target) {
    this.source = source;
    this.target = target;
    quantisers = source.quantisers();
    halvesRows = source.horizontal() == 2 * target.horizontal();
    halvesColumns = source.vertical() == 2 * target.vertical();
  }

  void moveTo(int x, int y) {
    short[] coefficients = source.coefficients();
    int width = source.blocksWide();
    int first =
        y * source.vertical() / target.vertical() * width
            + x * source.horizontal() / target.horizontal();
    for (int row = 0; row < 8; row++) {
      int block = halvesColumns ? first + (row >> 2) * width : first;
      int from = 8 * (halvesColumns ? row & 3 : row);
      if (halvesRows) {
        mergeRow(coefficients, block * 64, from, 8 * row);
      } else {
        for (int i = 0; i < 8; i++) {
          rows[8 * row + i] = (float) coefficients[block * 64 + from + i] * quantisers[from + i];
        }
      }
    }
  }

  private void mergeRow(short[] coefficients, int block, int from, int to) {
    Arrays.fill(rows, to, to + 8, 0);
    for (int i = 0; i < 8; i++) {
      int position = from + (i & 3);
      int coefficient = coefficients[block + (i >> 2) * 64 + position];
      if (coefficient != 0) {
        float value = (float) coefficient * quantisers[position];
        for (int frequency = 0; frequency < 8; frequency++) {
          rows[to + frequency] += value * HALVING[8 * i + frequency];
        }
      }
    }
  }

  /** Returns about how large the AC values are together. */
  float energy() {
    float sum = 0;
    for (int row = 0; row < 64; row += 8) {
      boolean holdsDc = row == 0 || (halvesColumns && row == 32);
      float rowSum = holdsDc ? 0 : Math.abs(rows[row]);
      for (int i = 1; i < 8; i++) {
        rowSum += Math.abs(rows[row + i]);
      }
      sum += rowSum;
    }
    return sum;
  }

  /** Returns the dequantised value at a position. */
  float at(int position) {
    if (!halvesColumns) {
      return rows[position];
    }
    int column = position & 7;
    int frequency = position >> 3 & 7;
    float upper = 0;
    float lower = 0;
    for (int i = 0; i < 32; i += 8) {
      upper += rows[i + column] * HALVING[i + frequency];
      lower += rows[32 + i + column] * HALVING[32 + i + frequency];
    }
    return upper + lower;
  }
}
