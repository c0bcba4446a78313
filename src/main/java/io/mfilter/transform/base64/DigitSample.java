package io.mfilter.transform.base64;

/**
 * Tells Base64 from other text in the same alphabet, such as hex dumps, DNA, paths and identifiers,
 * by a few spots spread over a run. "A" and "/" are not counted: flat data is full of them.
 */
final class DigitSample {
  private static final int SPOTS = 32;
  private static final int SPOT_LENGTH = 24;

  /** More than hexadecimal has in both cases together. */
  private static final int MIN_VARIETY = 24;

  private long seen;
  private int counted;
  private int upper;
  private int lower;
  private int pairs;
  private int likePairs;

  DigitSample(byte[] text, int from, int to) {
    for (int spot = 0; spot < SPOTS; spot++) {
      count(text, from + (int) ((long) (to - from - SPOT_LENGTH) * spot / (SPOTS - 1)));
    }
  }

  /**
   * Base64 has as many capitals as small letters, and in a fifth of its pairs both characters are
   * small letters or both numerals. Words have far more such pairs.
   */
  boolean looksLikeBase64() {
    return Long.bitCount(seen) >= MIN_VARIETY
        && upper * 5 >= counted
        && lower * 10 >= counted
        && likePairs * 5 <= pairs * 2;
  }

  private void count(byte[] text, int from) {
    int previous = 0;
    for (int at = from; at < from + SPOT_LENGTH; at++) {
      byte character = text[at];
      int kind = character == 'A' ? 0 : Characters.kinds(character) & Characters.ALPHANUMERIC;
      if (kind != 0) {
        seen |= 1L << Base64Codec.valueOf(character);
        counted++;
        upper += kind == Characters.UPPER ? 1 : 0;
        lower += kind == Characters.LOWER ? 1 : 0;
        pairs += previous == 0 ? 0 : 1;
        likePairs += kind == previous && kind != Characters.UPPER ? 1 : 0;
      }
      previous = kind;
    }
  }
}
