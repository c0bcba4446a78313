package io.mfilter.codec.lepton;

/**
 * What one context has seen, in 16 bits: the number of zeros in the high byte, of ones in the low
 * byte.
 */
final class Tally {
  static final char INITIAL = 0x0101;

  private static final int FULL = 255;
  private static final int AFTER_HALVING = 129;
  private static final byte[] CHANCE_OF_ZERO = tabulateChances();

  private Tally() {}

  /** Returns the probability that the next bit is 0, in 256ths. */
  static int chanceOfZero(char tally) {
    return CHANCE_OF_ZERO[tally] & 0xFF;
  }

  static char afterZero(char tally) {
    return (char) (tally < FULL << 8 ? tally + 0x100 : overflow(tally, 8));
  }

  static char afterOne(char tally) {
    return (char) ((tally & FULL) != FULL ? tally + 1 : overflow(tally, 0));
  }

  /** Counts a bit without branching on it. */
  static char after(char tally, int bit) {
    int shift = (bit ^ 1) << 3;
    return (char)
        ((tally >>> shift & FULL) != FULL ? tally + (1 << shift) : overflow(tally, shift));
  }

  private static int overflow(int tally, int shift) {
    int other = tally >>> (8 - shift) & FULL;
    return other == 1 ? tally : AFTER_HALVING << shift | (other + 1) >> 1 << (8 - shift);
  }

  private static byte[] tabulateChances() {
    byte[] chances = new byte[1 << 16];
    for (int tally = INITIAL; tally < chances.length; tally++) {
      int zeros = tally >> 8;
      chances[tally] = (byte) ((zeros << 8) / (zeros + (tally & FULL)));
    }
    return chances;
  }
}
