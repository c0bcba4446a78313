package io.mfilter.codec.wavpack;

import io.mfilter.error.CorruptDataException;
import java.util.Arrays;

/**
 * The adaptive part of the entropy coder. Three running estimates a channel divide magnitudes into
 * zones: the first three have a width each, and all later ones repeat the third.
 */
final class Medians {
  private final int[] estimates = new int[6];
  private final int channels;
  private int zoneStart;
  private int zoneWidth;

  Medians(int channels) {
    this.channels = channels;
  }

  static Medians read(Block block) throws CorruptDataException {
    Medians medians = new Medians(Flags.codedChannels(block.flags()));
    SubBlock item = block.findOrEmpty(SubBlock.MEDIANS);
    if (item.length() != 0 && item.length() != 6 * medians.channels) {
      throw new CorruptDataException("its entropy state has the wrong length");
    }
    for (int i = 0; i < 3 * medians.channels; i++) {
      medians.estimates[i] = Logs.exp(item.number(2 * i, 2));
    }
    return medians;
  }

  /** Returns the estimates as an item, and rounds them to what a decoder will read from it. */
  SubBlock store() {
    int[] logs = new int[3 * channels];
    for (int i = 0; i < logs.length; i++) {
      logs[i] = Logs.log(estimates[i]);
      estimates[i] = Logs.exp(logs[i]);
    }
    return SubBlock.ofShorts(SubBlock.MEDIANS, logs);
  }

  /** Tells whether all channels are so quiet that zeros are coded as runs. */
  boolean nearZero() {
    return ((estimates[0] | estimates[3]) & ~1) == 0;
  }

  void clear() {
    Arrays.fill(estimates, 0);
  }

  int zoneStart() {
    return zoneStart;
  }

  int zoneWidth() {
    return zoneWidth;
  }

  /** Returns the zone of a magnitude, selects that zone and adapts to it. */
  int locate(int channel, int magnitude) {
    int[] all = estimates;
    int first = 3 * channel;
    int zone = 0;
    int rest = magnitude;
    int width = width(all[first]);
    if (rest < width) {
      all[first] = lowered(all[first], 7);
    } else {
      all[first] = raised(all[first], 7);
      rest -= width;
      width = width(all[first + 1]);
      if (rest < width) {
        all[first + 1] = lowered(all[first + 1], 6);
        zone = 1;
      } else {
        all[first + 1] = raised(all[first + 1], 6);
        rest -= width;
        width = width(all[first + 2]);
        int repeats = rest < width ? 0 : rest / width;
        all[first + 2] = repeats == 0 ? lowered(all[first + 2], 5) : raised(all[first + 2], 5);
        rest -= repeats * width;
        zone = 2 + repeats;
      }
    }
    zoneStart = magnitude - rest;
    zoneWidth = width;
    return zone;
  }

  /** Selects a zone and adapts to it. */
  void select(int channel, int zone) {
    int[] all = estimates;
    int first = 3 * channel;
    int start = 0;
    int width = width(all[first]);
    if (zone == 0) {
      all[first] = lowered(all[first], 7);
    } else {
      all[first] = raised(all[first], 7);
      start = width;
      width = width(all[first + 1]);
      if (zone == 1) {
        all[first + 1] = lowered(all[first + 1], 6);
      } else {
        all[first + 1] = raised(all[first + 1], 6);
        start += width;
        width = width(all[first + 2]);
        all[first + 2] = zone == 2 ? lowered(all[first + 2], 5) : raised(all[first + 2], 5);
        start += (zone - 2) * width;
      }
    }
    zoneStart = start;
    zoneWidth = width;
  }

  private static int width(int estimate) {
    return (estimate >>> 4) + 1;
  }

  private static int lowered(int estimate, int rate) {
    return estimate - 2 * ((estimate + (1 << rate) - 2) >>> rate);
  }

  private static int raised(int estimate, int rate) {
    return estimate + 5 * ((estimate + (1 << rate)) >>> rate);
  }
}
