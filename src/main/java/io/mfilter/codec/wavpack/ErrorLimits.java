package io.mfilter.codec.wavpack;

import io.mfilter.error.CorruptDataException;

/** How far a hybrid block may round each channel's residuals, following their recent level. */
final class ErrorLimits {
  /** What zone and sign cost, in 256ths of a bit, before any bit refines a place in a zone. */
  private static final int FIXED_COST = 568;

  private final int channels;
  private final int[] levels = new int[2];
  private final int[] rates = new int[2];
  private final int[] rateSteps = new int[2];
  private final int[] limits = new int[2];
  private int flags;

  ErrorLimits(int channels) {
    this.channels = channels;
  }

  static ErrorLimits read(Block block) throws CorruptDataException {
    ErrorLimits limits = new ErrorLimits(Flags.codedChannels(block.flags()));
    SubBlock item = block.findOrEmpty(SubBlock.HYBRID_PROFILE);
    int needed = (block.has(Flags.LEVEL_FOLLOWING) ? 4 : 2) * limits.channels;
    if (item.length() != needed && item.length() != needed + 2 * limits.channels) {
      throw new CorruptDataException("its hybrid profile has the wrong length");
    }
    limits.load(item, block.flags());
    return limits;
  }

  /**
   * Returns the profile for a block, and starts from it as a decoder will.
   *
   * @param rate the bits to spend on a sample, in 256ths
   */
  SubBlock store(int rate, int blockFlags) {
    int spent = (blockFlags & Flags.FALSE_STEREO) != 0 ? 2 * rate - 512 : rate;
    int refining = Math.max(spent - FIXED_COST, 0);
    int bias = (blockFlags & Flags.JOINT_STEREO) != 0 ? 256 : 0;
    int[] words =
        channels == 1
            ? new int[] {Logs.log(levels[0]), refining}
            : new int[] {Logs.log(levels[0]), Logs.log(levels[1]), refining, bias};
    SubBlock item = SubBlock.ofShorts(SubBlock.HYBRID_PROFILE, words);
    load(item, blockFlags);
    return item;
  }

  private void load(SubBlock item, int blockFlags) {
    flags = blockFlags;
    int first = (flags & Flags.LEVEL_FOLLOWING) != 0 ? channels : 0;
    for (int channel = 0; channel < channels; channel++) {
      levels[channel] = Logs.exp(item.number(2 * channel, 2));
      rates[channel] = item.number(2 * (first + channel), 2) << 16;
      rateSteps[channel] = item.signedLog(first + channels + channel);
      limits[channel] = 0;
    }
  }

  /** Returns the limit for a channel's next word; those of both are renewed at channel 0. */
  int next(int channel) {
    if (channel == 0) {
      renew();
    }
    return limits[channel];
  }

  /** Takes the magnitude of a channel's latest word into its level. */
  void follow(int channel, int magnitude) {
    levels[channel] += Logs.log(magnitude) - level(channel);
  }

  private void renew() {
    rates[0] += rateSteps[0];
    rates[1] += rateSteps[1];
    int first = rates[0] >>> 16;
    int second = rates[1] >>> 16;
    int balanced = Flags.LEVEL_FOLLOWING | Flags.BALANCED;
    if (channels == 2 && (flags & balanced) == balanced) {
      int moved = Math.max(-first, Math.min(first, (level(1) - level(0) + second + 1) >> 1));
      second = first + moved;
      first -= moved;
    }
    limits[0] = limit(0, first);
    limits[1] = limit(1, second);
  }

  private int limit(int channel, int rate) {
    int log = (flags & Flags.LEVEL_FOLLOWING) != 0 ? level(channel) - rate + 256 : rate;
    int limit = Logs.exp(Math.max(log, 0));
    return limit < 0 ? Integer.MAX_VALUE : limit;
  }

  private int level(int channel) {
    return (levels[channel] + 128) >>> 8;
  }
}
