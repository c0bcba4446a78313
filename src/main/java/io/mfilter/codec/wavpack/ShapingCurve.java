package io.mfilter.codec.wavpack;

/**
 * The noise shaping that hides the noise best, point by point through a block: up where the audio
 * is bright, and down where it is dull. Brightness is the level above a sixth of the sample rate
 * against that of the slope below it, and a decibel of it is worth 100 of the weight's 1024.
 */
final class ShapingCurve {
  /** The frames from one point to the next. */
  static final int STEP = 64;

  private static final int HIGHEST = 1024;
  private static final int TAPS = 15;

  /** Half of a symmetric low-pass, from its centre outwards. */
  private static final double[] LOW_PASS = lowPass();

  private final int[] weights;
  private final int lowest;
  private double mean;
  private double slope;

  private ShapingCurve(int points, int lowest) {
    this.weights = new int[points];
    this.lowest = lowest;
  }

  /**
   * Analyses the first one or two channels of interleaved samples.
   *
   * @param rate the bits spent on a sample, in 256ths; the fewer, the lower the noise may go
   */
  static ShapingCurve of(
      int[] samples, int offset, int frames, int channels, int frameRate, int rate) {
    int points = (frames + STEP - 1) / STEP;
    double[] mono = new double[frames];
    for (int i = 0, at = offset; i < frames; i++, at += channels) {
      mono[i] = (double) samples[at] + (channels > 1 ? samples[at + 1] : 0);
    }
    double[] dull = new double[points + 1];
    double[] bright = new double[points + 1];
    splitBands(mono, dull, bright);
    int lowest = -Math.min(896, 768 + Math.max(768 - rate, 0) * 16 / 25);
    // At low sample rates no band is out of earshot, so white audio gets white noise there.
    double bias = -8.7 * Math.max(0, Math.min(1, (44100 - frameRate) / 22050.0));
    ShapingCurve curve = new ShapingCurve(points, lowest);
    for (int i = 0; i < points; i++) {
      double low = dull[i] + dull[i + 1];
      double high = bright[i] + bright[i + 1];
      // Near silence the ratio means nothing, so the shaping fades out.
      double trust = Math.min(Math.sqrt(Math.min(low, high) / (2 * STEP)) - 1, 1);
      if (trust > 0) {
        curve.weights[i] =
            (int) (trust * curve.clip(1000 * StrictMath.log10(high / low) + 100 * bias));
      }
    }
    curve.fitLine();
    return curve;
  }

  private static double[] lowPass() {
    double[] taps = new double[TAPS / 2 + 1];
    double sum = 0;
    for (int i = 0; i < taps.length; i++) {
      double sinc = i == 0 ? 1 : StrictMath.sin(Math.PI * i / 3) / (Math.PI * i / 3);
      taps[i] = sinc * (1 + StrictMath.cos(Math.PI * i / taps.length));
      sum += i == 0 ? taps[i] : 2 * taps[i];
    }
    for (int i = 0; i < taps.length; i++) {
      taps[i] /= sum;
    }
    return taps;
  }

  private static void splitBands(double[] mono, double[] dull, double[] bright) {
    double previous = 0;
    for (int i = TAPS / 2; i < mono.length - TAPS / 2; i++) {
      double low = LOW_PASS[0] * mono[i];
      for (int tap = 1; tap <= TAPS / 2; tap++) {
        low += LOW_PASS[tap] * (mono[i - tap] + mono[i + tap]);
      }
      if (i > TAPS / 2) {
        dull[i / STEP] += (low - previous) * (low - previous);
        bright[i / STEP] += (mono[i] - low) * (mono[i] - low);
      }
      previous = low;
    }
  }

  private void fitLine() {
    double centre = (weights.length - 1) / 2.0;
    double spread = 0;
    for (int i = 0; i < weights.length; i++) {
      mean += (double) weights[i] / weights.length;
      slope += (i - centre) * weights[i];
      spread += (i - centre) * (i - centre);
    }
    slope = spread == 0 ? 0 : slope / spread;
  }

  /** Returns the weight at the end of a step; that before the first is the first's. */
  int at(int point) {
    return weights[Math.max(point, 0)];
  }

  int lineStart() {
    return clip(line(0));
  }

  int lineEnd() {
    return clip(line(weights.length - 1));
  }

  /** Returns the root mean square of the distances between the curve and its line. */
  double distanceFromLine() {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += (weights[i] - line(i)) * (weights[i] - line(i));
    }
    return Math.sqrt(sum / weights.length);
  }

  private double line(int point) {
    return mean + slope * (point - (weights.length - 1) / 2.0);
  }

  private int clip(double weight) {
    return (int) Math.max(lowest, Math.min(HIGHEST, weight));
  }
}
