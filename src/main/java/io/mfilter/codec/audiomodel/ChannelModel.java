package io.mfilter.codec.audiomodel;

import io.mfilter.codec.mixing.RangeCoder;

/** The last stages for one channel: refines the least-squares predictions and codes the sample. */
final class ChannelModel {
  private static final double NIMBLE_SHARE = 0.4;

  /** The filters learn from an error of at most this many times the expected one. */
  private static final double MAX_LESSON = 4;

  private final AdaptiveFilter longFilter = new AdaptiveFilter(256, 0.12);
  private final AdaptiveFilter shortFilter = new AdaptiveFilter(32, 0.15);
  private final Blend blend = new Blend();
  private final ErrorScale scale = new ErrorScale();
  private final SampleCoder sampleCoder;
  private final SampleRange range;
  private double base;
  private double prediction;
  private double expectedError;

  ChannelModel(RangeCoder coder, SampleRange range) {
    this.sampleCoder = new SampleCoder(coder);
    this.range = range;
  }

  /** The prediction of least squares alone, which the later stages correct. */
  static double between(double steady, double nimble) {
    return steady + NIMBLE_SHARE * (nimble - steady);
  }

  /**
   * Predicts the next sample.
   *
   * @param steady the prediction of many taps with a long memory
   * @param nimble the prediction of few taps with a short memory
   * @param repeatError by how much the earlier copy of this passage was missed; 0 without one
   * @param otherSurprise the {@link #surprise} of the channel coded last
   */
  void predict(double steady, double nimble, double repeatError, double otherSurprise) {
    double difference = nimble - steady;
    base = between(steady, nimble);
    double correction =
        blend.predict(difference, longFilter.prediction(), shortFilter.prediction(), repeatError);
    prediction = range.clamp(base + correction);
    expectedError = scale.expect(Math.abs(difference), otherSurprise);
  }

  /** Codes the predicted sample and returns it; from damaged input it may be out of range. */
  long code(int sample, int guess) {
    ErrorCurve curve = ErrorCurve.of(scale.meanSquare());
    return sampleCoder.code(sample, prediction, expectedError, curve, guess);
  }

  /** Learns from the sample, and returns by how much least squares alone missed it. */
  double learn(int sample) {
    double rest = sample - base;
    double spread = expectedError + 0.2;
    scale.learn(Math.abs(sample - prediction));
    blend.learn(rest, 1 / (spread * spread));
    longFilter.learn(rest, MAX_LESSON * spread);
    shortFilter.learn(rest, MAX_LESSON * spread);
    return Math.abs(rest);
  }

  double surprise() {
    return scale.surprise();
  }
}
