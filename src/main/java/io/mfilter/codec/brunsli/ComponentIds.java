package io.mfilter.codec.brunsli;

import io.mfilter.codec.jpeg.Frame;
import io.mfilter.error.CorruptDataException;
import java.util.Arrays;

/** Stores the bytes by which a JPEG names its components. */
final class ComponentIds {
  private static final int[][] USUAL = {{1, 2, 3}, {1}, {'R', 'G', 'B'}};

  private ComponentIds() {}

  static void write(BitOutput out, Frame frame) {
    int[] ids = new int[frame.components().size()];
    for (int i = 0; i < ids.length; i++) {
      ids[i] = frame.components().get(i).id();
    }
    int scheme = 0;
    while (scheme < USUAL.length && !Arrays.equals(ids, USUAL[scheme])) {
      scheme++;
    }
    out.write(scheme, 2);
    for (int i = 0; scheme == USUAL.length && i < ids.length; i++) {
      out.write(ids[i], 8);
    }
  }

  static int[] read(BitInput in, int components) throws CorruptDataException {
    int scheme = in.read(2);
    if (scheme < USUAL.length) {
      Refusal.unlessSound(components >= USUAL[scheme].length, "there are more ids than components");
      return Arrays.copyOf(USUAL[scheme], components);
    }
    int[] ids = new int[components];
    for (int i = 0; i < components; i++) {
      ids[i] = in.read(8);
    }
    return ids;
  }
}
