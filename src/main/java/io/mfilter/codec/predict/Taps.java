package io.mfilter.codec.predict;

import java.util.List;

/**
 * The order in which a sample's neighbours are listed: six of its own plane, then six of each plane
 * that it refers to. In those, {@link #HERE} is the sample's column in the latest line.
 */
final class Taps {
  static final int PER_PLANE = 6;

  static final int LEFT = 0;
  static final int ABOVE_LEFT = 3;
  static final int ABOVE = 4;
  static final int ABOVE_RIGHT = 5;

  // Only in the sample's own plane.
  static final int TWO_LEFT = 1;
  static final int TWO_ABOVE = 2;

  // Only in the other planes.
  static final int HERE = 1;
  static final int RIGHT = 2;

  private Taps() {}

  static int count(int planes) {
    return PER_PLANE * (1 + History.references(planes));
  }

  /** Returns the neighbours of a sample at least two from the top and left, one from the right. */
  static int[] around(List<Plane> planes, int plane, int index) {
    int[] taps = new int[count(planes.size())];
    int width = planes.get(plane).width();
    for (int back = 0, at = 0; at < taps.length; back++, at += PER_PLANE) {
      char[] samples = planes.get(Math.floorMod(plane - back, planes.size())).samples();
      int here = back > plane ? index - width : index;
      taps[at + LEFT] = samples[here - 1];
      taps[at + HERE] = samples[back == 0 ? here - 2 : here];
      taps[at + RIGHT] = samples[back == 0 ? here - 2 * width : here + 1];
      taps[at + ABOVE_LEFT] = samples[here - width - 1];
      taps[at + ABOVE] = samples[here - width];
      taps[at + ABOVE_RIGHT] = samples[here - width + 1];
    }
    return taps;
  }
}
