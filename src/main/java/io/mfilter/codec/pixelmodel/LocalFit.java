package io.mfilter.codec.pixelmodel;

import java.util.Arrays;

/**
 * A least-squares predictor for each block of columns, fitted to the lines above it and beside it.
 * All blocks are solved together between lines, which costs far less than solving them in turn.
 */
final class LocalFit {
  private static final int BLOCK = 8;

  /** What is left of a line's say after the next. */
  private static final float KEPT = 0.90625f;

  /** The say of the average block, beside 1 each for a block and its two neighbours. */
  private static final float SHARED = 0.75f;

  private static final float RIDGE = 2;
  private static final float PIVOT_FLOOR = 0x1p-16f;

  /** After the first lines, weights are renewed only every so many, and averages half as often. */
  private static final int PERIOD = 4;

  private final int inputs;

  /** The present line by column within the block, input and block. The target is the last input. */
  private final float[][][] line;

  private final float[][][] products;
  private final float[][][] factor;
  private final float[][] averages;
  private final float[][] weights;
  private final float[] left;
  private final float[] right;
  private final float[] blockWeights;
  private int block = -1;
  private int lines;

  /** Takes an even number of inputs. */
  LocalFit(int inputs, int width) {
    this.inputs = inputs;
    int blocks = (width + BLOCK - 1) / BLOCK;
    line = new float[BLOCK][inputs + 1][blocks];
    products = triangle(inputs + 1, blocks);
    factor = triangle(inputs + 1, blocks);
    averages = new float[inputs + 1][inputs + 1];
    weights = new float[inputs][blocks];
    left = new float[blocks];
    right = new float[blocks];
    blockWeights = new float[inputs];
  }

  /** Returns the bytes that one takes. */
  static long memory(int inputs, int width) {
    return (inputs + 1L) * (inputs + BLOCK + 4) * (Float.BYTES * (width / BLOCK + 8L));
  }

  private static float[][][] triangle(int size, int blocks) {
    float[][][] triangle = new float[size][][];
    for (int i = 0; i < size; i++) {
      triangle[i] = new float[i + 1][blocks];
    }
    return triangle;
  }

  float predict(int x, float[] values) {
    float[] chosen = blockWeights;
    if (x / BLOCK != block) {
      block = x / BLOCK;
      for (int i = 0; i < chosen.length; i++) {
        chosen[i] = weights[i][block];
      }
    }
    float even = 0;
    float odd = 0;
    for (int i = 1; i < chosen.length; i += 2) {
      even += chosen[i - 1] * values[i - 1];
      odd += chosen[i] * values[i];
    }
    return even + odd;
  }

  /** Takes the outcome of the last prediction. Its say is the square of the trust. */
  void learn(int x, float[] values, float target, float trust) {
    float[][] column = line[x % BLOCK];
    int lane = block;
    for (int i = 0; i < values.length; i++) {
      column[i][lane] = values[i] * trust;
    }
    column[inputs][lane] = target * trust;
  }

  /** Ends a line. One in which nothing was predicted does not count. */
  void nextLine() {
    if (block < 0) {
      return;
    }
    block = -1;
    accumulate();
    boolean young = lines < 2 * PERIOD;
    if (young || lines % PERIOD == 0) {
      pool(young || lines % (2 * PERIOD) == 0);
      factorise();
      substitute();
    }
    lines++;
  }

  private void accumulate() {
    for (int i = 0; i <= inputs; i++) {
      for (int j = 0; j <= i; j++) {
        float[] sums = products[i][j];
        Lanes.fadeAndAdd(sums, KEPT, line[0][i], line[0][j], line[1][i], line[1][j]);
        for (int k = 2; k < BLOCK; k += 2) {
          Lanes.add(sums, line[k][i], line[k][j], line[k + 1][i], line[k + 1][j]);
        }
      }
    }
    for (float[][] column : line) {
      for (float[] lanes : column) {
        Arrays.fill(lanes, 0);
      }
    }
  }

  /** Sets up each block's equations from its own sums, its neighbours' and the average. */
  private void pool(boolean renewAverages) {
    int last = left.length - 1;
    for (int i = 0; i <= inputs; i++) {
      for (int j = 0; j <= i; j++) {
        float[] sums = products[i][j];
        if (renewAverages) {
          averages[i][j] = Lanes.mean(sums);
        }
        System.arraycopy(sums, 0, left, 1, last);
        System.arraycopy(sums, 1, right, 0, last);
        left[0] = sums[0];
        right[last] = sums[last];
        Lanes.addAll(
            factor[i][j], sums, left, right, SHARED * averages[i][j] + (i == j ? RIDGE : 0));
      }
    }
  }

  /** Cholesky's method, in place. The diagonal is left holding reciprocals. */
  private void factorise() {
    for (int i = 0; i <= inputs; i++) {
      float[][] row = factor[i];
      for (int j = 0; j < i; j++) {
        subtractProducts(row[j], row, factor[j], j);
        Lanes.multiply(row[j], factor[j][j]);
      }
      float[] pivots = row[i];
      float[] before = left;
      System.arraycopy(pivots, 0, before, 0, before.length);
      subtractProducts(pivots, row, row, i);
      for (int lane = 0; lane < pivots.length; lane++) {
        pivots[lane] = 1 / (float) Math.sqrt(Math.abs(pivots[lane]) + PIVOT_FLOOR * before[lane]);
      }
    }
  }

  private static void subtractProducts(float[] sums, float[][] first, float[][] second, int count) {
    for (int k = 1; k < count; k += 2) {
      Lanes.subtract(sums, first[k - 1], second[k - 1], first[k], second[k]);
    }
    if (count % 2 == 1) {
      Lanes.subtract(sums, first[count - 1], second[count - 1]);
    }
  }

  private void substitute() {
    for (int i = inputs - 1; i >= 0; i--) {
      System.arraycopy(factor[inputs][i], 0, weights[i], 0, left.length);
      for (int j = i + 1; j < inputs; j++) {
        Lanes.subtract(weights[i], factor[j][i], weights[j]);
      }
      Lanes.multiply(weights[i], factor[i][i]);
    }
  }
}
