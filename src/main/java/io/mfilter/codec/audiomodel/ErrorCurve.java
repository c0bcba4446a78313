package io.mfilter.codec.audiomodel;

/**
 * A cumulative distribution of prediction errors, from the family of Student's t, scaled so that
 * the mean absolute error is 1.
 */
final class ErrorCurve {
  /** What the curve rises to. */
  static final int TOTAL = 1 << 22;

  /** Positions count from the middle, and this many make one mean absolute error. */
  static final double UNIT = 16 << 16;

  /** Clicks and onsets come far more often than any of the curves has it. */
  private static final double OUTLIERS = 0.001;

  private static final int HALF = 512;
  private static final int INVERSE_SHIFT = 10;

  /** By degrees of freedom, each with the factor that scales it. */
  private static final ErrorCurve[] CURVES = {
    new ErrorCurve(63, 0.808),
    new ErrorCurve(23, 0.825),
    new ErrorCurve(11, 0.858),
    new ErrorCurve(7, 0.898),
    new ErrorCurve(5, 0.949),
    new ErrorCurve(3, 1.103),
  };

  private final int[] heights = new int[2 * HALF + 2];
  private final int[] inverse = new int[(TOTAL >> INVERSE_SHIFT) + 1];

  private ErrorCurve(int freedom, double stretch) {
    double[] area = new double[HALF + 1];
    for (int i = 0; i < HALF; i++) {
      double z = (i + 0.5) / 16;
      double t = z * stretch;
      double base = 1 / (1 + t * t / freedom);
      double density = 1;
      for (int k = 0; k < (freedom + 1) / 2; k++) {
        density *= base;
      }
      area[i + 1] = area[i] + (density + OUTLIERS / (1 + z * z * z));
    }
    for (int i = 0; i <= HALF; i++) {
      int rise = (int) (area[i] / area[HALF] * (TOTAL >> 1));
      heights[HALF + i] = TOTAL / 2 + rise;
      heights[HALF - i] = TOTAL / 2 - rise;
    }
    heights[2 * HALF + 1] = TOTAL;
    int step = 0;
    for (int i = 0; i < inverse.length; i++) {
      while (heights[step + 1] < i << INVERSE_SHIFT) {
        step++;
      }
      inverse[i] = ((step - HALF) << 16) + (1 << 15);
    }
  }

  /** The curve that suits an {@link ErrorScale#meanSquare}. */
  static ErrorCurve of(double meanSquare) {
    return CURVES[(int) Numbers.clamp((meanSquare - 1.5) * 14, 0, CURVES.length - 1)];
  }

  /** The height, 0 to {@link #TOTAL}, at any position. */
  int height(long position) {
    int at = (int) Math.max(0, Math.min(position + (HALF << 16), 2 * HALF << 16));
    int low = heights[at >>> 16];
    return low + (int) ((long) (heights[(at >>> 16) + 1] - low) * (at & 0xFFFF) >> 16);
  }

  /** Roughly where the curve reaches a height: a start for the decoder's search. */
  int positionNear(int height) {
    return inverse[Math.min(height, TOTAL) >> INVERSE_SHIFT];
  }
}
