package io.mfilter.testing;

import java.util.Random;

/** Text of made-up words, which compresses about as a language does and holds no media. */
public final class Prose {
  private Prose() {}

  public static byte[] of(int length, long seed) {
    Random random = new Random(seed);
    byte[] text = new byte[length];
    for (int at = 0; at < length; ) {
      int word = random.nextInt(1 << random.nextInt(12));
      long letters = (word + 1) * 0x9E37_79B9_7F4A_7C15L >>> 1;
      for (int i = 2 + word % 7; i > 0 && at < length; i--, letters /= 26) {
        text[at++] = (byte) ('a' + letters % 26);
      }
      if (at < length) {
        text[at++] = ' ';
      }
    }
    return text;
  }
}
