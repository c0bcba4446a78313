package io.mfilter.codec.jpegmodel;

import io.mfilter.codec.jpeg.Component;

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
    float a = (float) coefficients[block + from] * quantisers[from];
    float b = (float) coefficients[block + from + 1] * quantisers[from + 1];
    float c = (float) coefficients[block + from + 2] * quantisers[from + 2];
    float d = (float) coefficients[block + from + 3] * quantisers[from + 3];
    float e = (float) coefficients[block + from + 64] * quantisers[from];
    float f = (float) coefficients[block + from + 65] * quantisers[from + 1];
    float g = (float) coefficients[block + from + 66] * quantisers[from + 2];
    float h = (float) coefficients[block + from + 67] * quantisers[from + 3];
    // By symmetry, each even frequency comes from one pair, and the odd ones from the opposite.
    rows[to] = 0.5f * (a + e);
    rows[to + 2] = 0.5f * (b - f);
    rows[to + 4] = 0.5f * (c + g);
    rows[to + 6] = 0.5f * (d - h);
    for (int odd = 1; odd < 8; odd += 2) {
      float low = (a - e) * HALVING[odd] + (b + f) * HALVING[8 + odd];
      rows[to + odd] = low + ((c - g) * HALVING[16 + odd] + (d + h) * HALVING[24 + odd]);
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
