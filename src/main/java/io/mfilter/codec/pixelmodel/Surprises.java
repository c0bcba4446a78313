package io.mfilter.codec.pixelmodel;

/** How far each sample of a plane fell from its forecast, kept in brief for the planes after it. */
final class Surprises {
  private static final float ERROR_UNIT = 16;
  private static final float LOG_UNIT = 8;

  private final int width;
  private final byte[] errors;
  private final byte[] logSpreads;

  Surprises(int width, int height) {
    this.width = width;
    errors = new byte[width * (height + 1) + 1];
    logSpreads = new byte[width * height];
  }

  void set(int at, float errorInSpreads, float logSpread) {
    errors[at] = (byte) Math.max(-127, Math.min((int) (errorInSpreads * ERROR_UNIT), 127));
    logSpreads[at] = (byte) (logSpread * LOG_UNIT);
  }

  /** Returns a sample's error, in spreads. */
  float error(int at) {
    return errors[at] * (1 / ERROR_UNIT);
  }

  /** Returns the mean size of the errors to the right and below, which its spread did not know. */
  float ahead(int at) {
    int below = at + width;
    int sum =
        Math.abs(errors[at + 1])
            + Math.abs(errors[below - 1])
            + Math.abs(errors[below])
            + Math.abs(errors[below + 1]);
    return sum * (0.25f / ERROR_UNIT);
  }

  float logSpread(int at) {
    return logSpreads[at] * (1 / LOG_UNIT);
  }
}
