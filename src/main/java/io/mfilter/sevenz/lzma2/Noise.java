package io.mfilter.sevenz.lzma2;

/** Recognises bytes that LZMA would only enlarge, as those of a zip file or a video. */
final class Noise {
  /** Fewer bytes cannot be judged, and would not repay a chunk of their own. */
  private static final int MIN_LENGTH = 1024;

  private Noise() {}

  /** Tells whether bytes are spread evenly over all values. */
  static boolean isEven(byte[] data, int from, int to) {
    if (to - from < MIN_LENGTH) {
      return false;
    }
    int[] counts = new int[256];
    long equalPairs = 0;
    for (int at = from; at < to; at++) {
      equalPairs += counts[data[at] & 0xFF]++;
    }
    long pairs = (long) (to - from) * (to - from - 1) / 2;
    // An eighth more equal pairs than chance gives is worth 1%, less than adapting costs.
    return equalPairs * 256 < pairs + pairs / 8;
  }
}
