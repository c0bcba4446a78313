package io.mfilter.codec.audiomodel;

import io.mfilter.codec.mixing.BitEstimates;
import io.mfilter.codec.mixing.RangeCoder;

/** Codes one or two interleaved channels, block by block, in either direction. */
final class PairModel {
  /** How many frames share a lag. */
  static final int BLOCK_FRAMES = 256;

  private final RangeCoder coder;
  private final int[] samples;
  private final int channels;
  private final SampleRange range;
  private final LeastSquares steady;
  private final LeastSquares nimble;
  private final ChannelModel[] models;
  private final History history = new History();
  private final History repeat = new History();
  private final BitEstimates lagFlags = new BitEstimates(3, 60);
  private int lag;

  /** A decoder fills {@code samples}. */
  PairModel(RangeCoder coder, int[] samples, int channels, SampleRange range) {
    this.coder = coder;
    this.samples = samples;
    this.channels = channels;
    this.range = range;
    steady = new LeastSquares(channels, 48, 32, 1024);
    nimble = new LeastSquares(channels, 16, 8, 128);
    models = new ChannelModel[channels];
    for (int channel = 0; channel < channels; channel++) {
      models[channel] = new ChannelModel(coder, range);
    }
  }

  /**
   * Codes the frames from {@code from} up to {@code to}.
   *
   * @param blockLag for an encoder, how many frames back a copy of them lies, or 0
   * @return false if a decoder met what no encoder writes
   */
  boolean codeBlock(int from, int to, int blockLag) {
    if (lagFlags.code(coder, lag == 0 ? 0 : 1, blockLag == lag ? 0 : 1) == 1) {
      boolean some = lag == 0 || lagFlags.code(coder, 2, blockLag == 0 ? 0 : 1) == 1;
      lag = some ? coder.codeBits(blockLag, 32 - Integer.numberOfLeadingZeros(from)) : 0;
      if (lag > from) {
        return false;
      }
      repeat.jumpTo(samples, (from - lag) * channels);
    }
    for (int frame = from; frame < to; frame++) {
      if (!codeFrame(frame * channels)) {
        return false;
      }
    }
    return !coder.overran();
  }

  private boolean codeFrame(int first) {
    double[] past = history.samples;
    int frame = history.startFrame();
    int repeatFrame = repeat.startFrame();
    double error = 0;
    for (int channel = 0; channel < channels; channel++) {
      int at = first + channel;
      int guess = (int) past[frame + channel - channels];
      double repeatError = 0;
      if (lag != 0) {
        guess = samples[at - lag * channels];
        repeatError = guess - predictRepeat(repeatFrame, channel);
        repeat.add(guess);
      }
      ChannelModel model = models[channel];
      model.predict(
          range.clamp(steady.predict(past, frame, channel)),
          range.clamp(nimble.predict(past, frame, channel)),
          repeatError,
          models[channels - 1 - channel].surprise());
      long sample = model.code(samples[at], guess);
      if (!range.contains(sample)) {
        return false;
      }
      samples[at] = (int) sample;
      history.add((int) sample);
      error += model.learn((int) sample);
    }
    steady.learn(past, frame + channels, error);
    nimble.learn(past, frame + channels, error);
    return true;
  }

  /** Predicts the earlier copy with the present weights, which miss an exact copy just alike. */
  private double predictRepeat(int frame, int channel) {
    return ChannelModel.between(
        range.clamp(steady.predict(repeat.samples, frame, channel)),
        range.clamp(nimble.predict(repeat.samples, frame, channel)));
  }
}
