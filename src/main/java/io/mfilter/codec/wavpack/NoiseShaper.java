package io.mfilter.codec.wavpack;

import io.mfilter.error.CorruptDataException;

/**
 * Feeds each rounding error of a hybrid block into the next sample, which tilts the spectrum of the
 * noise. A lossless decoder runs it too, to take out again what the encoder put in.
 */
final class NoiseShaper {
  private final int channels;
  private final int[] errors = new int[2];
  private final int[] weights = new int[2];
  private final int[] weightSteps = new int[2];
  private final int[] carried = new int[2];
  private boolean recursive = true;

  NoiseShaper(int channels) {
    this.channels = channels;
  }

  static NoiseShaper read(Block block, Block correction) throws CorruptDataException {
    NoiseShaper shaper = new NoiseShaper(Flags.codedChannels(block.flags()));
    shaper.recursive = block.has(Flags.RECURSIVE_SHAPING);
    SubBlock item = correction.findOrEmpty(SubBlock.SHAPING);
    if (item.length() >= 4 * shaper.channels) {
      shaper.load(item);
    } else if (item.length() == 0 || item.length() == 2) {
      // The first streams had fixed weights, and kept their errors in front of the history.
      SubBlock history = block.findOrEmpty(SubBlock.HISTORY);
      for (int channel = 0; channel < shaper.channels; channel++) {
        shaper.weights[channel] = Pass.restoreWeight(item.number(channel, 1)) << 16;
        shaper.errors[channel] =
            block.version() == Block.OLDEST_VERSION ? history.signedLog(channel) : 0;
      }
    } else {
      throw new CorruptDataException("its noise shaping has the wrong length");
    }
    return shaper;
  }

  /** Returns the state for a correction block, and starts from it as a decoder will. */
  SubBlock store() {
    int[] logs = new int[(weightSteps[0] == 0 ? 2 : 3) * channels];
    for (int channel = 0; channel < channels; channel++) {
      logs[2 * channel] = Logs.signedLog(errors[channel]);
      logs[2 * channel + 1] = Logs.signedLog(weights[channel]);
      if (weightSteps[0] != 0) {
        logs[2 * channels + channel] = Logs.signedLog(weightSteps[channel]);
      }
    }
    SubBlock item = SubBlock.ofShorts(SubBlock.SHAPING, logs);
    load(item);
    return item;
  }

  private void load(SubBlock item) {
    for (int channel = 0; channel < channels; channel++) {
      errors[channel] = item.signedLog(2 * channel);
      weights[channel] = item.signedLog(2 * channel + 1);
      weightSteps[channel] = item.signedLog(2 * channels + channel);
    }
  }

  /** Lets the weight, in 1024ths, move evenly between two values over the next frames. */
  void glide(int from, int to, int frames) {
    for (int channel = 0; channel < channels; channel++) {
      weights[channel] = from << 16;
      weightSteps[channel] = ((to - from) << 16) / frames;
    }
  }

  /** Returns what is added to a channel's next sample before it is coded. */
  int nextOffset(int channel) {
    weights[channel] += weightSteps[channel];
    int weight = weights[channel] >> 16;
    int offset = -Pass.weigh(weight, errors[channel]);
    boolean feedsBack = recursive && weight < 0;
    if (feedsBack && offset == errors[channel]) {
      offset -= Integer.signum(offset);
    }
    carried[channel] = feedsBack ? offset : 0;
    return offset;
  }

  /** Notes by how much the sample with its offset exceeded its lossy form. */
  void settle(int channel, int shortfall) {
    errors[channel] = carried[channel] - shortfall;
  }
}
