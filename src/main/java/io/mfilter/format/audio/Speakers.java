package io.mfilter.format.audio;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where the channels are meant to sound. In the standard order, the channels of the mask come
 * first, lowest bit first, and then all others.
 *
 * @param mask one bit for each of {@link #NAMES}, as in WAV
 * @param others the identities of the channels beyond the mask; those left out are unassigned
 * @param order each stored channel's place in the standard order; empty if it is that order
 * @param layoutTag Core Audio's name for the layout, or 0
 * @param stated whether the file says so, and this is not just the custom
 */
public record Speakers(
    int mask, List<Integer> others, List<Integer> order, int layoutTag, boolean stated) {
  /** The speakers whose identities are 1 to 18. */
  public static final List<String> NAMES =
      List.of(
          "FL", "FR", "FC", "LFE", "BL", "BR", "FLC", "FRC", "BC", "SL", "SR", "TC", "TFL", "TFC",
          "TFR", "TBL", "TBC", "TBR");

  /** The identity of a channel that belongs to no speaker. */
  public static final int UNASSIGNED = 255;

  /** Returns what is assumed of a file that says nothing. */
  public static Speakers customary(int channels) {
    int mask = channels == 1 ? 4 : (1 << Math.min(channels, NAMES.size())) - 1;
    return new Speakers(mask, List.of(), List.of(), 0, false);
  }

  public static Speakers ofMask(int mask) {
    return new Speakers(mask, List.of(), List.of(), 0, mask != 0);
  }

  /** Takes the identity of each channel, as they are stored. */
  public static Speakers ofIdentities(List<Integer> identities, int layoutTag) {
    int mask = 0;
    List<Integer> order = new ArrayList<>(Collections.nCopies(identities.size(), -1));
    for (int identity = 1; identity <= NAMES.size(); identity++) {
      int channel = identities.indexOf(identity);
      if (channel >= 0) {
        order.set(channel, Integer.bitCount(mask));
        mask |= 1 << identity - 1;
      }
    }
    List<Integer> others = new ArrayList<>();
    for (int channel = 0; channel < order.size(); channel++) {
      if (order.get(channel) < 0) {
        order.set(channel, Integer.bitCount(mask) + others.size());
        int identity = identities.get(channel);
        others.add(identity > NAMES.size() ? identity : UNASSIGNED);
      }
    }
    boolean standard = IntStream.range(0, order.size()).allMatch(i -> order.get(i) == i);
    return new Speakers(mask, others, standard ? List.of() : order, layoutTag, true);
  }

  /** Returns the identity of each channel, as they are stored. */
  public List<Integer> identities(int channels) {
    List<Integer> standard = new ArrayList<>();
    for (int rest = mask; rest != 0; rest &= rest - 1) {
      standard.add(Integer.numberOfTrailingZeros(rest) + 1);
    }
    standard.addAll(others);
    standard.addAll(Collections.nCopies(channels, UNASSIGNED));
    return IntStream.range(0, channels).mapToObj(i -> standard.get(placeOf(i))).toList();
  }

  /** Returns each stored channel's place in the standard order, or none if it is that order. */
  int[] places(int channels) {
    return IntStream.range(0, order.isEmpty() ? 0 : channels).map(this::placeOf).toArray();
  }

  private int placeOf(int channel) {
    return channel < order.size() ? order.get(channel) : channel;
  }

  /** Returns the same speakers, for channels that are stored in the standard order. */
  public Speakers inStandardOrder() {
    return order.isEmpty() ? this : new Speakers(mask, others, List.of(), 0, stated);
  }

  /** Tells whether this is ordinary mono or stereo, which no header has to spell out. */
  boolean isPlain(int channels) {
    return channels <= 2 && mask == customary(channels).mask();
  }
}
