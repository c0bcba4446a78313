package io.mfilter.codec.predict;

/**
 * A line of samples, with copies moved one place either way. The JIT vectorises only loops that use
 * the same index in all their arrays.
 */
final class Line {
  final int[] left;
  final int[] centre;
  final int[] right;

  Line(int width) {
    left = new int[width];
    centre = new int[width];
    right = new int[width];
  }

  /** Takes new samples. The first and the last stand in for those beyond the edges. */
  void set(int[] samples) {
    int last = centre.length - 1;
    System.arraycopy(samples, 0, centre, 0, last + 1);
    System.arraycopy(samples, 0, left, 1, last);
    System.arraycopy(samples, 1, right, 0, last);
    left[0] = samples[0];
    right[last] = samples[last];
  }

  static void addTo(int[] sums, int[] samples, int weight) {
    for (int x = 0; x < sums.length; x++) {
      sums[x] += weight * samples[x];
    }
  }

  /** Adds a weighted sum of each sample and its two neighbours. */
  void addTo(int[] sums, int leftWeight, int centreWeight, int rightWeight) {
    if ((leftWeight | centreWeight | rightWeight) == 0) {
      return;
    }
    int[] lefts = left;
    int[] centres = centre;
    int[] rights = right;
    for (int x = 0; x < sums.length; x++) {
      sums[x] += leftWeight * lefts[x] + centreWeight * centres[x] + rightWeight * rights[x];
    }
  }
}
