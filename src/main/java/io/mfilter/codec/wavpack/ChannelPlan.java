package io.mfilter.codec.wavpack;

import java.util.Arrays;
import java.util.List;

/** Decides which neighbouring channels share a stereo block. */
final class ChannelPlan {
  private static final int UNASSIGNED = 0xff;

  /** The identities of left and right speakers that belong together, two by two. */
  private static final int[] PAIRS = {
    1, 2, 5, 6, 7, 8, 10, 11, 13, 15, 16, 18, 30, 31, 33, 34, 35, 36, 38, 39, 127, 128, 138, 140,
    141, 142, 200, 201, 202, 203, 204, 205, 206, 207, 221, 222
  };

  private ChannelPlan() {}

  /** Returns the channels, 1 or 2, of each block of a group. */
  static int[] widths(StreamFormat format, boolean pairUnassigned) {
    int[] identities = identities(format);
    int[] widths = new int[identities.length];
    int count = 0;
    int channel = 0;
    while (channel < identities.length) {
      boolean paired =
          channel + 1 < identities.length
              && belongTogether(identities[channel], identities[channel + 1], pairUnassigned);
      widths[count] = paired ? 2 : 1;
      channel += widths[count++];
    }
    return Arrays.copyOf(widths, count);
  }

  private static int[] identities(StreamFormat format) {
    int[] identities = new int[format.channels()];
    List<Integer> others = format.otherChannels();
    int mask = format.channelMask();
    int masked = Integer.bitCount(mask);
    for (int i = 0; i < identities.length; i++, mask &= mask - 1) {
      if (i < masked) {
        identities[i] = Integer.numberOfTrailingZeros(mask) + 1;
      } else {
        identities[i] = i - masked < others.size() ? others.get(i - masked) : UNASSIGNED;
      }
    }
    return identities;
  }

  private static boolean belongTogether(int one, int other, boolean pairUnassigned) {
    for (int i = 0; i < PAIRS.length; i += 2) {
      if (Math.min(one, other) == PAIRS[i] && Math.max(one, other) == PAIRS[i + 1]) {
        return true;
      }
    }
    return pairUnassigned && one == UNASSIGNED && other == UNASSIGNED;
  }

  /** Copies one channel between arrays that interleave different numbers of channels. */
  static void copyChannel(
      int[] source, int from, int sourceStep, int[] target, int to, int targetStep, int frames) {
    for (int i = 0; i < frames; i++) {
      target[to + i * targetStep] = source[from + i * sourceStep];
    }
  }
}
