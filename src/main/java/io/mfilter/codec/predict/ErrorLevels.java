package io.mfilter.codec.predict;

import java.util.Arrays;

/**
 * Foresees how large each group of four residuals in a plane's next line will be, and so how it is
 * laid out. Only the lines above count, which leaves the groups of a line independent of each
 * other.
 */
final class ErrorLevels {
  static final int GROUP = 4;

  /** The highest level. A level is 96 times the mean residual that is expected. */
  static final int MAX_LEVEL = (1 << 23) - 1;

  /** The streams: of quiet groups, which take one byte, and of two-byte groups small and large. */
  static final int STREAMS = 3;

  private static final int QUIET = 172;
  private static final int LARGE = 384;

  /** For each group of the line, how many low bits are split off, times 4, plus its stream. */
  final int[] layouts;

  /** The sum of each group of the line, with a spare place at either end. */
  final int[] sums;

  private final int[] fading;

  /** Takes the level of the first line. */
  ErrorLevels(int width, int level) {
    layouts = new int[groups(width)];
    sums = new int[layouts.length + 2];
    fading = new int[layouts.length];
    Arrays.fill(layouts, layout(level));
    Arrays.fill(fading, level / 24);
  }

  static int groups(int width) {
    return (width + GROUP - 1) / GROUP;
  }

  /** Returns the level that suits a line. */
  static int levelOf(int[] residuals) {
    long sum = 0;
    for (int residual : residuals) {
      sum += residual;
    }
    return (int) Math.min(96 * sum / residuals.length, MAX_LEVEL);
  }

  static int stream(int layout) {
    return layout & 3;
  }

  static int shift(int layout) {
    return layout >> 2;
  }

  /** Returns the bytes of a group in a stream. Each residual gets twice as many bits. */
  static int bytes(int stream) {
    return (stream + 3) >> 1;
  }

  /** Returns the highest value of a residual's field, which says that an excess is to be added. */
  static int escape(int layout) {
    return (1 << 2 * bytes(stream(layout))) - 1;
  }

  /** Returns the lowest bit of each field of a packed group that holds an escape. */
  static int escapes(int packed, int bytes) {
    int pairs = packed & packed >> 1;
    return pairs & pairs >> 2 * (bytes - 1) & (0x55 + (bytes - 1) * (0x1111 - 0x55));
  }

  /** Works out the next line's layouts, once the sums are filled in. */
  void nextLine() {
    sums[0] = sums[1];
    sums[sums.length - 1] = sums[sums.length - 2];
    for (int group = 0; group < layouts.length; group++) {
      int above = sums[group + 1];
      fading[group] = (fading[group] + above) >> 1;
      int level = 3 * (sums[group] + above + sums[group + 2] + 5 * fading[group]);
      layouts[group] = layout(Math.min(level, MAX_LEVEL));
    }
  }

  /** Splits off so many bits that the rest of a residual is mostly below 15. */
  private static int layout(int level) {
    int shift = Integer.SIZE - Integer.numberOfLeadingZeros(level >> 9);
    return 4 * shift + ((QUIET - 1 - level) >>> 31) + ((LARGE - 1 - (level >> shift)) >>> 31);
  }
}
