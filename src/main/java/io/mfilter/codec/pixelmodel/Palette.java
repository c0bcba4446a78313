package io.mfilter.codec.pixelmodel;

import io.mfilter.codec.mixing.RangeCoder;
import io.mfilter.codec.predict.Plane;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The colours of a picture that has up to four planes but few colours, from dark to light. */
final class Palette {
  private static final int INDEX_BITS = 8;

  /** Each has a plane's sample in every 16 bits, the first plane lowest. */
  private final long[] colours;

  private Palette(long[] colours) {
    this.colours = colours;
  }

  /** Returns null if there are too many colours. */
  static @Nullable Palette of(List<Plane> planes) {
    Set<Long> seen = new HashSet<>();
    int pixels = planes.get(0).samples().length;
    long last = ~colour(planes, 0);
    for (int at = 0; at < pixels; at++) {
      long colour = colour(planes, at);
      if (colour != last && seen.add(colour) && seen.size() > 1 << INDEX_BITS) {
        return null;
      }
      last = colour;
    }
    Comparator<Long> order = Comparator.comparingLong(Palette::lightness);
    return new Palette(
        seen.stream()
            .sorted(order.thenComparing(Comparator.naturalOrder()))
            .mapToLong(Long::longValue)
            .toArray());
  }

  /** Writes a palette, or reads one where none is given. */
  static Palette code(RangeCoder coder, @Nullable Palette palette, List<Plane> planes) {
    long[] known = palette == null ? new long[1] : palette.colours;
    long[] colours = Arrays.copyOf(known, 1 + coder.codeBits(known.length - 1, INDEX_BITS));
    for (int i = 0; i < colours.length; i++) {
      for (int plane = 0; plane < planes.size(); plane++) {
        int sample = (char) (colours[i] >>> Character.SIZE * plane);
        long coded = coder.codeBits(sample, planes.get(plane).bits());
        colours[i] |= coded << Character.SIZE * plane;
      }
    }
    return new Palette(colours);
  }

  /** Returns a plane of zeros that can hold each pixel's index. */
  Plane newIndexes(Plane like) {
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros((colours.length - 1) | 1);
    return new Plane(like.width(), like.height(), bits);
  }

  void toIndexes(List<Plane> planes, Plane indexes) {
    Map<Long, Integer> lookup = new HashMap<>();
    for (int i = 0; i < colours.length; i++) {
      lookup.put(colours[i], i);
    }
    char[] samples = indexes.samples();
    for (int at = 0, index = 0; at < samples.length; at++) {
      long colour = colour(planes, at);
      index = colour == colours[index] ? index : lookup.getOrDefault(colour, 0);
      samples[at] = (char) index;
    }
  }

  void toColours(Plane indexes, List<Plane> planes) {
    long[] table = Arrays.copyOf(colours, 1 << indexes.bits());
    for (int plane = 0; plane < planes.size(); plane++) {
      char[] samples = planes.get(plane).samples();
      for (int at = 0; at < samples.length; at++) {
        samples[at] = (char) (table[indexes.samples()[at]] >>> Character.SIZE * plane);
      }
    }
  }

  private static long colour(List<Plane> planes, int at) {
    long colour = 0;
    for (int plane = planes.size() - 1; plane >= 0; plane--) {
      colour = colour << Character.SIZE | planes.get(plane).samples()[at];
    }
    return colour;
  }

  private static long lightness(long colour) {
    return (char) colour + 2L * (char) (colour >>> 16) + (char) (colour >>> 32) + (colour >>> 48);
  }
}
