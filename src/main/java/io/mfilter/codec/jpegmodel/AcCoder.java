package io.mfilter.codec.jpegmodel;

import io.mfilter.codec.jpeg.ZigZag;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Codes a block's AC values in zigzag order, up to the last that is not zero. */
final class AcCoder {
  static final int FEATURES = 24;

  /** The last feature is the position, which has twice as many levels as the others. */
  static final int ROWS = (FEATURES + 1) * Levels.COUNT;

  private static final int DOWN = Block.STRIDE;

  /** How much of the guides' fit a block takes over from each of two neighbours. */
  private static final float INHERITED = 0.2f;

  private final Neighbourhood blocks;
  private final @Nullable Guide luma;
  private final @Nullable Guide chroma;
  private final Regression regression;
  private final ValueCoder values;
  private final int[] levels = new int[FEATURES];
  private final float[] steps = new float[64];
  private final float[] perStep = new float[64];

  /** The sums of sizes in each column, then in each row, of the block. */
  private final float[] lines = new float[16];

  // Values elsewhere that this block may be a multiple of: in other components, or next door.
  private float firstGuide;
  private float secondGuide;

  // Fading sums over the ranks before this one, in quantiser steps.
  private float recentSize;
  private float recentNearby;
  private float recentError;
  private float recentScale;
  private float recentGain;

  // The sizes of the values from this rank on: above and to the left, and in the last component.
  private float nearbyToCome;
  private float guideToCome;

  AcCoder(
      int[] quantisers,
      Neighbourhood blocks,
      @Nullable Guide luma,
      @Nullable Guide chroma,
      Regression regression,
      ValueCoder values) {
    this.blocks = blocks;
    this.luma = luma;
    this.chroma = chroma;
    this.regression = regression;
    this.values = values;
    for (int position = 0; position < 64; position++) {
      steps[position] = quantisers[position];
      perStep[position] = 1 / steps[position];
    }
  }

  /** Takes the rank of the last non-zero value, which a decoder does not know and ignores. */
  void code(short[] coefficients, int offset, int lastRank) {
    start();
    boolean mayEnd = true;
    for (int rank = 1; rank < 64; rank++) {
      int position = ZigZag.natural(rank);
      gatherClues(position);
      gatherSizes(position);
      regression.estimate(position, steps[position], perStep[position]);
      describe(rank, position);
      values.prepare(levels, position, regression.mean, regression.scale);
      if (mayEnd && values.codeEnd(rank > lastRank)) {
        return;
      }
      int value = values.code(coefficients[offset + position]);
      coefficients[offset + position] = (short) value;
      learn(rank, position, (short) value);
      mayEnd = value != 0;
    }
  }

  private void start() {
    Block here = blocks.here;
    Block left = blocks.left;
    Block above = blocks.above;
    float damping = 2 * steps[1] * steps[8];
    here.firstFit = INHERITED * (left.firstFit + above.firstFit);
    here.firstPower = INHERITED * (left.firstPower + above.firstPower) + damping;
    here.secondFit = INHERITED * (left.secondFit + above.secondFit);
    here.secondPower = INHERITED * (left.secondPower + above.secondPower) + damping;
    Arrays.fill(lines, 0);
    recentSize = 0;
    recentNearby = 0;
    recentError = 0;
    recentScale = 0;
    recentGain = 0;
    nearbyToCome = left.energy + above.energy;
    guideToCome = chroma != null ? chroma.energy() : luma != null ? luma.energy() : 0;
  }

  /** Gathers what hints at the value's sign: above all, how pixels would run on across edges. */
  private void gatherClues(int position) {
    Block here = blocks.here;
    float[] x = regression.clues;
    int cell = Block.cell(position);
    int column = 4 * (position & 7);
    int row = Block.ROWS + 4 * (position >> 3);
    float[] own = here.edges;
    float[] top = blocks.above.edges;
    float[] side = blocks.left.edges;
    float topGap = top[column + Block.LAST] - own[column + Block.FIRST];
    float leftGap = side[row + Block.LAST] - own[row + Block.FIRST];
    // The first column and row hold the DC value, which comes last: only their difference is known.
    boolean inside = blocks.hasLeft && blocks.hasAbove;
    if (column == 0) {
      topGap = inside ? topGap - (side[Block.ROWS + Block.LAST] - own[Block.ROWS]) : 0;
    } else if (row == Block.ROWS) {
      leftGap = inside ? leftGap - (top[Block.LAST] - own[0]) : 0;
    }
    x[0] = topGap;
    x[1] = leftGap;
    x[2] = top[column + Block.LAST] - top[column + Block.LAST_BUT_ONE];
    x[3] = side[row + Block.LAST] - side[row + Block.LAST_BUT_ONE];
    x[4] = own[column + Block.SECOND] - own[column + Block.FIRST];
    x[5] = own[row + Block.SECOND] - own[row + Block.FIRST];
    float above = blocks.above.values[cell];
    float left = blocks.left.values[cell];
    x[6] = above;
    x[7] = left;
    float[] c = here.values;
    x[8] = c[cell - 2 * DOWN];
    x[9] = c[cell - 2];
    x[10] = completing(c[cell - 1], c[cell - DOWN], c[cell - DOWN - 1]);
    x[11] = completing(c[cell - 2], c[cell - 2 * DOWN], c[cell - 2 * DOWN - 2]);
    firstGuide = luma == null ? above : luma.at(position);
    secondGuide = chroma == null ? left : chroma.at(position);
    x[12] = firstGuide * here.firstFit / here.firstPower;
    x[13] = secondGuide * here.secondFit / here.secondPower;
    x[14] = luma == null ? blocks.aboveLeft.values[cell] : 0.125f * firstGuide;
    x[15] = chroma == null ? blocks.aboveRight.values[cell] : secondGuide;
  }

  /**
   * Returns the fourth corner of a rectangle of values, if they are a product of row and column.
   */
  private static float completing(float beside, float over, float opposite) {
    float product = beside * over;
    return product * opposite / (opposite * opposite + Math.abs(product) + 1);
  }

  private void gatherSizes(int position) {
    float[] x = regression.clues;
    float[] m = regression.sizes;
    int cell = Block.cell(position);
    float[] c = blocks.here.values;
    m[0] = Math.abs(x[6]);
    m[1] = Math.abs(x[7]);
    m[2] = Math.abs(blocks.aboveLeft.values[cell]) + Math.abs(blocks.aboveRight.values[cell]);
    m[3] = 0.125f * (blocks.above.spread[cell] + blocks.left.spread[cell]);
    m[4] = 0.125f * (blocks.aboveLeft.spread[cell] + blocks.aboveRight.spread[cell]);
    m[5] = Math.abs(c[cell - 1]);
    m[6] = Math.abs(c[cell - DOWN]);
    m[7] =
        Math.abs(c[cell - DOWN - 1]) + Math.abs(c[cell - DOWN + 1]) + Math.abs(c[cell + DOWN - 1]);
    m[8] = Math.abs(x[8]) + Math.abs(x[9]);
    m[9] = 0.25f * (lines[position & 7] + lines[8 + (position >> 3)]);
    m[10] = recentSize * steps[position];
    m[11] = luma == null ? Math.abs(blocks.twoLeft.values[cell]) : 0.25f * Math.abs(firstGuide);
    m[12] = chroma == null ? 0.5f * Math.abs(x[0]) : Math.abs(secondGuide);
    m[13] = 0.5f * Math.abs(x[1]);
  }

  /** Sorts what is known into the network's features. Signs count as they agree with the mean. */
  private void describe(int rank, int position) {
    float[] x = regression.clues;
    float[] m = regression.sizes;
    int[] f = levels;
    Block here = blocks.here;
    float unit = perStep[position];
    float mean = regression.mean;
    float relative = Math.copySign(2 * unit / (regression.scale + 0.25f), mean);
    long above = blocks.above.nonZeros;
    long left = blocks.left.nonZeros;
    int countToCome = Long.bitCount(above >>> rank) + Long.bitCount(left >>> rank);
    long aboveLeft = blocks.aboveLeft.nonZeros;
    long aboveRight = blocks.aboveRight.nonZeros;
    f[0] = Levels.ofSize(6 * regression.scale);
    f[1] = Levels.ofSize(8 * Math.abs(mean));
    f[2] = Levels.ofSize((m[0] + m[1]) * unit);
    f[3] = Levels.ofSize(2 * m[4] * unit);
    f[4] = Levels.ofSize((m[5] + m[6]) * unit);
    f[5] = Levels.ofSize(m[8] * unit);
    f[6] = Levels.ofSize(lines[position & 7] * unit);
    f[7] = Levels.ofSize(lines[8 + (position >> 3)] * unit);
    f[8] = Levels.ofSize(6 * recentSize);
    f[9] = Levels.ofSize(4 * recentNearby);
    f[10] = Levels.ofSize(8 * (recentError + 0.02f) / (recentScale + 0.02f));
    f[11] = Levels.ofSize(0.25f * here.energy * unit);
    f[12] = Levels.ofSize(countToCome);
    f[13] = Levels.ofSize(Long.bitCount(above) + Long.bitCount(left) - countToCome);
    f[14] = Levels.ofSize(Long.bitCount(aboveLeft >>> rank) + Long.bitCount(aboveRight >>> rank));
    f[15] = Levels.ofSize(0.25f * Math.abs(nearbyToCome) * unit);
    f[16] =
        luma == null
            ? Levels.ofSize(Long.bitCount(blocks.twoLeft.nonZeros >>> rank))
            : Levels.ofSize(0.25f * Math.abs(guideToCome) * unit);
    f[17] = Levels.ofSize(2 * m[11] * unit);
    f[18] = Levels.ofSigned(x[0] * relative);
    f[19] = Levels.ofSigned(x[1] * relative);
    f[20] = Levels.ofSigned(4 * (x[12] + x[13]) * relative);
    f[21] = Levels.ofSigned(16 * recentGain);
    f[22] = Levels.ofSize(steps[position]);
    f[23] = position;
  }

  private void learn(int rank, int position, int value) {
    float error = value - regression.mean;
    float size = Math.abs(value);
    float exact = value * steps[position];
    float nearby = regression.sizes[0] + regression.sizes[1];
    Block here = blocks.here;
    recentSize = 0.75f * recentSize + 0.25f * size;
    recentNearby = 0.75f * recentNearby + 0.25f * nearby * perStep[position];
    recentError = 0.875f * recentError + Math.abs(error);
    recentScale = 0.875f * recentScale + regression.scale;
    recentGain = 0.875f * recentGain + (size - Math.abs(error)) / (size + regression.scale + 1);
    nearbyToCome -= nearby;
    guideToCome -= Math.abs(chroma != null ? secondGuide : firstGuide);
    here.firstFit += firstGuide * exact;
    here.firstPower += firstGuide * firstGuide;
    here.secondFit += secondGuide * exact;
    here.secondPower += secondGuide * secondGuide;
    if (blocks.teaches) {
      regression.learn(error);
    }
    if (value != 0) {
      here.putAc(rank, position, exact);
      lines[position & 7] += Math.abs(exact);
      lines[8 + (position >> 3)] += Math.abs(exact);
    }
  }
}
