package io.mfilter.codec.audiomodel;

/**
 * Expects the size of the next prediction error of one channel: a regression, learnt as it goes, on
 * the logarithms of averages over four spans of time and on a few hints.
 */
final class ErrorScale {
  private static final double FLOOR = 0.05;
  private static final double RATE = 0.004;
  private static final double MAX_SURPRISE = 4;

  private final double[] features = {0, 0, 0, 1, 0, 0, 0, 0};
  private final double[] weights = {0.1, 0.3, 0.2, 0, 0, 0, 0, 0};
  private double last4 = 100;
  private double last16 = 100;
  private double last64 = 100;
  private double last512 = 100;
  private double usualDoubt = 1;
  private double expected;
  private double surprise;
  private double meanSquare = 1.7;

  /**
   * Returns the expected absolute error.
   *
   * @param doubt how far apart the predictors are
   * @param otherSurprise the {@link #surprise} of the sample before, in whichever channel
   */
  double expect(double doubt, double otherSurprise) {
    usualDoubt += (doubt + FLOOR - usualDoubt) * (1.0 / 16);
    double base = Numbers.log2(last64);
    double logDoubt = Numbers.log2(usualDoubt);
    features[0] = Numbers.log2(last4) - base;
    features[1] = Numbers.log2(last16) - base;
    features[2] = Numbers.log2(last512) - base;
    features[4] = otherSurprise;
    features[5] = surprise;
    features[6] = Numbers.log2(doubt + usualDoubt) - logDoubt - 1;
    features[7] = Numbers.clamp(usualDoubt / last64, 0, 2);
    double power = base;
    for (int i = 0; i < 8; i++) {
      power += weights[i] * features[i];
    }
    expected = Numbers.exp2(Numbers.clamp(power, -5, 32));
    return expected;
  }

  /** How much larger than expected the last error was: -1 to 3. */
  double surprise() {
    return surprise;
  }

  /**
   * The mean square of errors over their expectations, which grows with the weight of the tails.
   */
  double meanSquare() {
    return meanSquare;
  }

  /** Learns from an absolute error. */
  void learn(double error) {
    double size = error + FLOOR;
    double ratio = Numbers.clamp(size / expected, 0, MAX_SURPRISE);
    surprise = ratio - 1;
    meanSquare += (ratio * ratio - meanSquare) * (1.0 / 1024);
    double step = RATE * surprise;
    for (int i = 0; i < 8; i++) {
      weights[i] += step * features[i];
    }
    last4 += (size - last4) * (1.0 / 4);
    last16 += (size - last16) * (1.0 / 16);
    last64 += (size - last64) * (1.0 / 64);
    last512 += (size - last512) * (1.0 / 512);
  }
}
