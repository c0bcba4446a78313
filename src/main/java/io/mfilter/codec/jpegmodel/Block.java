package io.mfilter.codec.jpegmodel;

import java.util.Arrays;

/** What is known of one block, in dequantised units, kept up to date as its values are coded. */
final class Block {
  /** Cells have a margin, so that the positions around any coefficient can be read. */
  static final int STRIDE = 10;

  static final int CELLS = 11 * STRIDE + 1;

  // In edges, each column and then each row has four samples: the first two and the last two.
  static final int FIRST = 0;
  static final int SECOND = 1;
  static final int LAST_BUT_ONE = 2;
  static final int LAST = 3;
  static final int ROWS = 32;

  /** What each frequency adds to those four samples. */
  private static final float[] SAMPLES = new float[8 * 4];

  static {
    int[] places = {0, 1, 6, 7};
    for (int i = 0; i < SAMPLES.length; i++) {
      SAMPLES[i] = (float) (Cosines.basis(8, i / 4, places[i % 4]) * Math.sqrt(8));
    }
  }

  /** The AC values, by cell. */
  final float[] values = new float[CELLS];

  /** By cell, a weighted sum of the sizes of the values around it. */
  final float[] spread = new float[CELLS];

  final float[] edges = new float[2 * ROWS];

  /** A bit for each zigzag rank that is not zero. */
  long nonZeros;

  /** The sum of the AC values' sizes. */
  float energy;

  float dc;

  /** How far the DC value lay above its estimated mean. */
  float dcError;

  // For each of the two guides, the sums of guide * value and of guide * guide.
  float firstFit;
  float firstPower;
  float secondFit;
  float secondPower;

  static int cell(int position) {
    return ((position >> 3) + 2) * STRIDE + (position & 7) + 2;
  }

  void clear() {
    if (nonZeros != 0) {
      Arrays.fill(values, 0);
      Arrays.fill(spread, 0);
    }
    Arrays.fill(edges, 0);
    nonZeros = 0;
    energy = 0;
  }

  void putAc(int rank, int position, float value) {
    int cell = cell(position);
    float size = Math.abs(value);
    values[cell] = value;
    nonZeros |= 1L << rank;
    energy += size;
    float[] s = spread;
    s[cell + STRIDE + 1] += size;
    s[cell - STRIDE - 1] += size;
    s[cell + STRIDE - 1] += size;
    s[cell - STRIDE + 1] += size;
    s[cell + STRIDE] += 2 * size;
    s[cell - STRIDE] += 2 * size;
    s[cell + 1] += 2 * size;
    s[cell - 1] += 2 * size;
    addToEdges(position, value);
  }

  void putDc(float value, float error) {
    dc = value;
    dcError = error;
    addToEdges(0, value);
  }

  private void addToEdges(int position, float value) {
    int column = (position & 7) * 4;
    int row = (position >> 3 & 7) * 4;
    addToLine(column, row, value);
    addToLine(ROWS + row, column, value);
  }

  private void addToLine(int line, int frequency, float value) {
    float[] e = edges;
    e[line + LAST] += value * SAMPLES[frequency + LAST];
    e[line + FIRST] += value * SAMPLES[frequency + FIRST];
    e[line + SECOND] += value * SAMPLES[frequency + SECOND];
    e[line + LAST_BUT_ONE] += value * SAMPLES[frequency + LAST_BUT_ONE];
  }
}
