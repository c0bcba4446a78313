package io.mfilter.codec.wavpack;

/** The ways of coding a pair of channels as something other than left and right. */
final class Stereo {
  private Stereo() {}

  /** Replaces left and right by their difference and their mean. */
  static void join(int[] samples, int count) {
    for (int i = 0; i < count; i += 2) {
      int side = samples[i] - samples[i + 1];
      samples[i] = side;
      samples[i + 1] += side >> 1;
    }
  }

  /** Undoes {@link #join}. */
  static void separate(int[] samples, int count) {
    for (int i = 0; i < count; i += 2) {
      int right = samples[i + 1] - (samples[i] >> 1);
      samples[i] += right;
      samples[i + 1] = right;
    }
  }

  /** Drops the right channel if it equals the left throughout, and tells whether it did. */
  static boolean fold(int[] samples, int frames) {
    for (int i = 0; i < frames; i++) {
      if (samples[2 * i] != samples[2 * i + 1]) {
        return false;
      }
    }
    for (int i = 0; i < frames; i++) {
      samples[i] = samples[2 * i];
    }
    return true;
  }

  /** Undoes {@link #fold}. */
  static void unfold(int[] samples, int frames) {
    for (int i = frames - 1; i >= 0; i--) {
      samples[2 * i + 1] = samples[i];
      samples[2 * i] = samples[i];
    }
  }
}
