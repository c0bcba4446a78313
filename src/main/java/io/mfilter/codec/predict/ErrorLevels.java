package io.mfilter.codec.predict;

/**
 * Foresees how large the next group of four residuals of a plane will be, from the groups to its
 * left and above. The level decides how the group is laid out.
 */
final class ErrorLevels {
  static final int GROUP = 4;

  /** Below this level a group takes one byte, and from it on two. */
  static final int QUIET = 172;

  /** The most low bits that are split off a residual. */
  static final int MAX_SHIFT = 14;

  private static final int MAX_LEVEL = (512 << MAX_SHIFT) - 1;

  // The sums of the groups of three lines, with a copy of the outer ones at either end.
  private int[] current;
  private int[] above;
  private int[] twoAbove;

  private int leftWeight = 8;

  ErrorLevels(int width) {
    current = new int[groups(width) + 2];
    above = current.clone();
    twoAbove = current.clone();
  }

  static int groups(int width) {
    return (width + GROUP - 1) / GROUP;
  }

  /** Returns 96 times the mean residual that is expected. */
  int level(int group) {
    int sum =
        leftWeight * current[group]
            + above[group]
            + 3 * above[group + 1]
            + above[group + 2]
            + twoAbove[group + 1];
    return Math.min(3 * sum, MAX_LEVEL);
  }

  void record(int group, int sum) {
    current[group + 1] = sum;
  }

  void nextLine() {
    int last = current.length - 1;
    current[0] = current[1];
    current[last] = current[last - 1];
    int[] reused = twoAbove;
    twoAbove = above;
    above = current;
    current = reused;
    current[0] = above[1];
    leftWeight = 2;
  }

  /** Returns how many low bits to split off, so that the rest of a residual is mostly below 15. */
  static int shift(int level) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(level >> 9);
  }

  /** Returns the stream, 1 or 2, of a group that is not quiet: its rests are smaller in 1. */
  static int stream(int level, int shift) {
    return 1 + ((383 - (level >> shift)) >>> 31);
  }
}
