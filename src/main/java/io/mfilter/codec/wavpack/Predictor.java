package io.mfilter.codec.wavpack;

import java.util.Arrays;

/** All that adapts to one stream's audio while it is encoded, carried from block to block. */
final class Predictor {
  private static final int TRAINING_FRAMES = 2048;
  private static final int HASTY_DELTA = 6;

  final Recipe recipe;
  final Cascade cascade;
  final Medians medians;
  final ErrorLimits limits;

  private Predictor(Recipe recipe, Cascade cascade) {
    this.recipe = recipe;
    this.cascade = cascade;
    this.medians = new Medians(recipe.channels);
    this.limits = new ErrorLimits(recipe.channels);
  }

  /**
   * Returns a predictor that is already used to the audio. It learns from the opening frames played
   * backwards, so that it ends up fitting the very first ones.
   */
  static Predictor trained(Recipe recipe, int[] samples, int frames) {
    int channels = recipe.channels;
    Pass[] passes = new Pass[recipe.length()];
    for (int i = 0; i < passes.length; i++) {
      passes[i] = new Pass(recipe.terms[i], HASTY_DELTA, channels);
    }
    Predictor predictor = new Predictor(recipe, new Cascade(passes, channels));
    int[] lesson = backwards(samples, frames, channels);
    if (recipe.joint) {
      Stereo.join(lesson, lesson.length);
    }
    int half = lesson.length / 2;
    predictor.learn(Arrays.copyOf(lesson, half));
    for (int i = 0; i < passes.length; i++) {
      passes[i].delta = recipe.deltas[i];
    }
    predictor.learn(Arrays.copyOfRange(lesson, half, lesson.length));
    return predictor;
  }

  /** Returns the opening frames in reverse; a short block is played to and fro. */
  private static int[] backwards(int[] samples, int frames, int channels) {
    int length = Math.min(TRAINING_FRAMES, 8 * frames);
    int[] reversed = new int[length * channels];
    for (int i = 0; i < length; i++) {
      int phase = i < frames ? i : i % (2 * frames);
      int frame = Math.min(phase, 2 * frames - 1 - phase);
      for (int channel = 0; channel < channels; channel++) {
        reversed[(length - 1 - i) * channels + channel] = samples[frame * channels + channel];
      }
    }
    return reversed;
  }

  private void learn(int[] lesson) {
    cascade.subtract(lesson, lesson.length);
    for (int i = 0; i < lesson.length; i++) {
      int channel = i & (recipe.channels - 1);
      int magnitude = Math.min(lesson[i] ^ (lesson[i] >> 31), PcmEncoder.LARGEST_RESIDUAL);
      medians.locate(channel, magnitude);
      limits.follow(channel, magnitude);
    }
  }
}
