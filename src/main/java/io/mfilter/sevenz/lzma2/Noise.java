package io.mfilter.sevenz.lzma2;

/** Recognises bytes that LZMA would only enlarge, as those of a zip file or a video. */
final class Noise {
  /** Fewer bytes cannot be judged, and would not repay a chunk of their own. */
  private static final int MIN_LENGTH = 1024;

  /** Odd, so that it meets the even steps in which distant history is noted. */
  private static final int SAMPLE_STEP = 7;

  private Noise() {}

  /** Tells whether linked bytes are spread evenly over all values, and repeat nothing. */
  static boolean fills(byte[] data, int from, int to, MatchFinder finder) {
    if (to - from < MIN_LENGTH || !isEven(data, from, to)) {
      return false;
    }
    for (int at = from; at < to; at += SAMPLE_STEP) {
      if (finder.repeats(at)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isEven(byte[] data, int from, int to) {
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
