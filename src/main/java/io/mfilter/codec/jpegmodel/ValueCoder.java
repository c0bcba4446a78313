package io.mfilter.codec.jpegmodel;

/**
 * Codes a value as yes-or-no decisions: zero, sign, bit length, and the lower bits. A bell curve
 * with the estimated mean and scale gives each decision its first odds, which the network corrects.
 */
final class ValueCoder {
  static final int KINDS = 20;

  static final int END = 0;
  static final int ZERO = 1;
  private static final int SIGN = 2;
  private static final int LONGER = 3;
  private static final int LONGER_KINDS = 6;
  private static final int TOP_BIT = LONGER + 2 * LONGER_KINDS;
  private static final int TOP_BIT_KINDS = 4;
  private static final int LOWER_BIT = TOP_BIT + TOP_BIT_KINDS;
  private static final int LONGEST = 15;

  /** Decisions about sizes below 32 have a bias each, so that gaps in a histogram are learnt. */
  static final int BIASES = 64;

  private static final float TINY = 0x1p-20f;
  private static final float LOG_PER_STEP = 0.6931472f * 0x1p-23f;

  private final Network network;
  private float mean;
  private float perScale;

  /** All ones if the mean is negative; values are then mirrored, so that it never is. */
  private int flip;

  ValueCoder(Network network) {
    this.network = network;
  }

  void prepare(int[] levels, int position, float mean, float scale) {
    network.activate(levels, position);
    this.mean = Math.abs(mean);
    flip = Float.floatToRawIntBits(mean) >> 31;
    perScale = 1.15f / (scale + 0.05f);
  }

  /** Codes whether this value and all after it are zero. */
  boolean codeEnd(boolean end) {
    return network.code(END, END, 0, end ? 1 : 0) != 0;
  }

  int code(int value) {
    int flipped = (value ^ flip) - flip;
    float agreeing = beyond(0.5f - mean);
    float opposing = beyond(0.5f + mean);
    float nonZero = agreeing + opposing;
    if (network.code(ZERO, ZERO, logOdds(nonZero, 1 - nonZero), value != 0 ? 1 : 0) == 0) {
      return 0;
    }
    int opposite = network.code(SIGN, SIGN, logOdds(opposing, agreeing), flipped >>> 31);
    int sign = -opposite ^ flip;
    int size = codeSize(Math.abs(value), opposite, opposite == 0 ? agreeing : opposing);
    return (size ^ sign) - sign;
  }

  /** Takes the curve's chance of any size on this side of zero. */
  private int codeSize(int size, int opposite, float chance) {
    float start = (2 * opposite - 1) * mean - 0.5f;
    float fromLow = chance;
    float fromHigh = 0;
    int bits = 0;
    for (; bits < LONGEST; bits++) {
      fromHigh = beyond(start + (2 << bits));
      int kind = LONGER + 2 * Math.min(bits, LONGER_KINDS - 1) + opposite;
      int longer = size >= 2 << bits ? 1 : 0;
      if (network.code(kind, LONGER + bits, logOdds(fromHigh, fromLow - fromHigh), longer) == 0) {
        break;
      }
      fromLow = fromHigh;
    }
    int known = 1;
    for (int bit = bits - 1; bit >= 0; bit--) {
      float fromMiddle = beyond(start + (2 * known + 1 << bit));
      int kind = known == 1 ? TOP_BIT + Math.min(bits, TOP_BIT_KINDS) - 1 : LOWER_BIT;
      int bias = bits < 5 ? BIASES / 2 + (1 << bits) + known : BIASES / 2;
      float odds = logOdds(fromMiddle - fromHigh, fromLow - fromMiddle);
      int upper = network.code(kind, bias, odds, size >> bit & 1);
      fromLow = upper != 0 ? fromMiddle : fromLow;
      fromHigh = upper != 0 ? fromHigh : fromMiddle;
      known = 2 * known + upper;
    }
    return known;
  }

  /** The chance of lying more than a distance above the mean, by Student's t with 2 degrees. */
  private float beyond(float distance) {
    float t = distance * perScale;
    return 0.5f - 0.5f * t / (float) Math.sqrt(2 + t * t);
  }

  /** About the natural logarithm of a ratio, as the bits of a float grow with its logarithm. */
  private static float logOdds(float one, float zero) {
    int ofOne = Float.floatToRawIntBits(Math.abs(one) + TINY);
    int ofZero = Float.floatToRawIntBits(Math.abs(zero) + TINY);
    return (ofOne - ofZero) * LOG_PER_STEP;
  }
}
