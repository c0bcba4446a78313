package io.mfilter.codec.wavpack;

import static io.mfilter.codec.wavpack.Pass.HISTORY;

/**
 * Runs a {@link Cascade} one frame at a time. A hybrid encoder needs that, because each prediction
 * rests on how the frames before it were rounded.
 */
final class FrameCascade {
  private static final int RING = HISTORY - 1;

  private final Pass[] passes;
  private final int channels;
  private final int[] sources;
  private int position;

  FrameCascade(Cascade cascade, int channels) {
    this.passes = cascade.passes();
    this.channels = channels;
    this.sources = new int[2 * passes.length];
  }

  /** Turns a frame into its residuals, changing no state. */
  void subtract(int[] frame) {
    for (int i = 0; i < passes.length; i++) {
      Pass pass = passes[i];
      int left = pass.term == Pass.RIGHT_FIRST ? frame[1] : pastSource(pass, 0);
      sources[2 * i] = left;
      if (channels == 2) {
        int right = pass.term == Pass.LEFT_FIRST ? frame[0] : pastSource(pass, 1);
        sources[2 * i + 1] = right;
        frame[1] -= Pass.weigh(pass.weights[1], right);
      }
      frame[0] -= Pass.weigh(pass.weights[0], left);
    }
  }

  /** Turns the rounded residuals of the same frame into its lossy samples, and adapts to those. */
  void restore(int[] frame) {
    for (int i = passes.length - 1; i >= 0; i--) {
      Pass pass = passes[i];
      if (pass.term == Pass.RIGHT_FIRST) {
        frame[1] = restore(pass, 1, sources[2 * i + 1], frame[1]);
        frame[0] = restore(pass, 0, frame[1], frame[0]);
      } else {
        frame[0] = restore(pass, 0, sources[2 * i], frame[0]);
        if (channels == 2) {
          int source = pass.term == Pass.LEFT_FIRST ? frame[0] : sources[2 * i + 1];
          frame[1] = restore(pass, 1, source, frame[1]);
        }
      }
    }
    position += channels;
  }

  private int restore(Pass pass, int channel, int source, int result) {
    int sample = result + Pass.weigh(pass.weights[channel], source);
    int weight = pass.weights[channel] + Pass.nudge(pass.delta, source, result);
    pass.weights[channel] = pass.term < 0 ? Pass.clamp(weight) : weight;
    pass.history[(position + channel) & RING] = sample;
    return sample;
  }

  /** Puts each history, which was used as a ring, back into the order of time. */
  void finish() {
    for (Pass pass : passes) {
      int[] ring = pass.history.clone();
      for (int i = 0; i < HISTORY; i++) {
        pass.history[i] = ring[(position + i) & RING];
      }
    }
  }

  private int pastSource(Pass pass, int channel) {
    int[] ring = pass.history;
    int now = position + channel;
    if (pass.term < 0) {
      return ring[(position - 1 - channel) & RING];
    }
    if (pass.term <= Pass.LONGEST_LAG) {
      return ring[(now - pass.term * channels) & RING];
    }
    int last = ring[(now - channels) & RING];
    return last + ((last - ring[(now - 2 * channels) & RING]) >> (pass.term - Pass.FULL_SLOPE));
  }
}
