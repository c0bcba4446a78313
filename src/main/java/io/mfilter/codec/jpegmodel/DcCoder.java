package io.mfilter.codec.jpegmodel;

import org.jspecify.annotations.Nullable;

/**
 * Codes a block's DC value after its AC values, from how its edges meet those of its neighbours.
 */
final class DcCoder {
  static final int FEATURES = 19;
  static final int ROWS = FEATURES * Levels.COUNT;

  private final Neighbourhood blocks;
  private final Regression regression;
  private final ValueCoder values;
  private final float step;
  private final float perStep;
  private final int[] levels = new int[FEATURES];
  private final @Nullable Guide luma;

  private final Seam top = new Seam();
  private final Seam side = new Seam();

  // By block, in quarter steps: this component's errors, and the last one's if it is sampled alike.
  private final byte[] errors;
  private final byte @Nullable [] earlierErrors;

  /** How far the block above is trusted, against the one to the left. */
  private float topShare;

  DcCoder(
      int quantiser,
      Neighbourhood blocks,
      @Nullable Guide luma,
      byte[] errors,
      byte @Nullable [] earlierErrors,
      Regression regression,
      ValueCoder values) {
    this.blocks = blocks;
    this.regression = regression;
    this.values = values;
    this.luma = luma;
    this.errors = errors;
    this.earlierErrors = earlierErrors;
    step = quantiser;
    perStep = 1 / step;
  }

  void code(short[] coefficients, int block) {
    float earlier = earlierErrors == null ? 0 : earlierErrors[block] * 0.25f * step;
    float base = gatherClues(earlier);
    gatherSizes();
    regression.estimate(0, step, perStep);
    float mean = base * perStep + regression.mean;
    int centre = Math.max(Short.MIN_VALUE, Math.min(Math.round(mean), Short.MAX_VALUE));
    float offset = Math.max(-0.5f, Math.min(mean - centre, 0.5f));
    describe(centre, offset);
    values.prepare(levels, 0, offset, regression.scale);
    short value = (short) (centre + values.code((short) (coefficients[64 * block] - centre)));
    coefficients[64 * block] = value;
    float error = value - mean;
    regression.learn(error);
    blocks.here.putDc(value * step, error * step);
    errors[block] = (byte) Math.max(-127, Math.min(Math.round(4 * error), 127));
  }

  /** Fills in the regression's clues, and returns the value that its mean is added to. */
  private float gatherClues(float earlier) {
    Block here = blocks.here;
    top.measure(blocks.above, here, 0);
    side.measure(blocks.left, here, Block.ROWS);
    boolean inside = blocks.hasAbove && blocks.hasLeft;
    float trust = (side.roughness + step) / (top.roughness + side.roughness + 2 * step);
    float share = trust * trust / (trust * trust + (1 - trust) * (1 - trust));
    topShare = inside ? share : blocks.hasAbove ? 1 : 0;
    float base = side.dc + topShare * (top.dc - side.dc);
    // Where edges are calm, the neighbours' own DC values tell something too.
    float calm = inside ? step / (step + 0.125f * (top.roughness + side.roughness)) : 0;
    float[] x = regression.clues;
    x[0] = inside ? top.dc - side.dc : 0;
    x[1] = x[0] * (topShare - 0.5f);
    x[2] = top.outerSlope * topShare;
    x[3] = side.outerSlope * (1 - topShare);
    x[4] = top.innerSlope * topShare;
    x[5] = side.innerSlope * (1 - topShare);
    x[6] = calm * (blocks.above.dc - base);
    x[7] = calm * (blocks.left.dc - base);
    x[8] = calm * (blocks.aboveLeft.dc - base);
    x[9] = blocks.hasAboveRight ? calm * (blocks.aboveRight.dc - base) : 0;
    x[10] = blocks.above.dcError;
    x[11] = blocks.left.dcError;
    x[12] = blocks.aboveLeft.dcError;
    x[13] = blocks.aboveRight.dcError;
    x[14] = earlier;
    x[15] = earlier * here.secondFit / here.secondPower;
    return base;
  }

  private void gatherSizes() {
    float[] x = regression.clues;
    float[] m = regression.sizes;
    m[0] = Math.abs(x[0]);
    m[1] = 0.25f * top.roughness * topShare;
    m[2] = 0.25f * side.roughness * (1 - topShare);
    m[3] = Math.abs(x[10]);
    m[4] = Math.abs(x[11]);
    m[5] = Math.abs(x[12]) + Math.abs(x[13]);
    m[6] = Math.abs(blocks.twoLeft.dcError);
    m[7] = 0.03125f * blocks.here.energy;
    m[8] = 0.03125f * (blocks.above.energy + blocks.left.energy);
    m[9] = Math.abs(x[2] + x[3]) + Math.abs(x[4] + x[5]);
    m[10] = Math.abs(x[14]);
    m[11] = 0.125f * step * Long.bitCount(blocks.here.nonZeros);
    m[12] = Math.abs(x[6]) + Math.abs(x[7]);
    m[13] = luma == null ? 0 : 0.0625f * (Math.abs(luma.at(1)) + Math.abs(luma.at(8)));
  }

  private void describe(int centre, float offset) {
    float[] m = regression.sizes;
    int[] f = levels;
    float unit = Math.copySign(perStep, offset);
    float centreValue = centre * step;
    f[0] = Levels.ofSize(6 * regression.scale);
    f[1] = (int) (32 * Math.abs(offset));
    f[2] = Levels.ofSize(2 * m[0] * perStep);
    f[3] = Levels.ofSize(4 * (m[1] + m[2]) * perStep);
    f[4] = Levels.ofSize(2 * (m[3] + m[4]) * perStep);
    f[5] = Levels.ofSize(2 * (m[5] + m[6]) * perStep);
    f[6] = Levels.ofSize(8 * m[7] * perStep);
    f[7] = Levels.ofSize(8 * m[8] * perStep);
    f[8] = Levels.ofSize(2 * m[9] * perStep);
    f[9] = Levels.ofSize(Long.bitCount(blocks.here.nonZeros));
    f[10] = Levels.ofSigned((blocks.above.dc - centreValue) * unit);
    f[11] = Levels.ofSigned((blocks.left.dc - centreValue) * unit);
    f[12] = Levels.ofSigned((blocks.aboveLeft.dc - centreValue) * unit);
    f[13] = Levels.ofSigned((blocks.aboveRight.dc - centreValue) * unit);
    f[14] =
        Levels.ofSigned(
            (blocks.above.dc + blocks.left.dc - blocks.aboveLeft.dc - centreValue) * unit);
    f[15] = Levels.ofSigned(4 * regression.mean * Math.copySign(1, offset));
    f[16] = Levels.ofSize(4 * (m[10] + m[13]) * perStep);
    f[17] = Levels.ofSize(step);
    f[18] = (blocks.hasLeft ? 1 : 0) + (blocks.hasAbove ? 2 : 0) + (earlierErrors != null ? 4 : 0);
  }

  /** The edge between a block whose AC values are known and a finished neighbour. */
  private static final class Seam {
    /** The DC value with which pixels would run on smoothly. */
    float dc;

    float outerSlope;
    float innerSlope;

    /** How badly the slopes, and the first AC frequencies along the edge, agree across it. */
    float roughness;

    void measure(Block neighbour, Block here, int lines) {
      float[] outer = neighbour.edges;
      float[] inner = here.edges;
      outerSlope = outer[lines + Block.LAST] - outer[lines + Block.LAST_BUT_ONE];
      innerSlope = inner[lines + Block.SECOND] - inner[lines + Block.FIRST];
      float gap = outer[lines + Block.LAST] - inner[lines + Block.FIRST];
      dc = gap + 0.375f * (outerSlope + innerSlope);
      roughness = Math.abs(outerSlope - innerSlope);
      for (int line = lines + 4; line < lines + 16; line += 4) {
        roughness += Math.abs(outer[line + Block.LAST] - inner[line + Block.FIRST]);
      }
    }
  }
}
