package io.mfilter.transform.base64;

import io.mfilter.io.Bytes;

/**
 * Estimates what an LZ compressor makes of a run before and after decoding. The JDK's Deflater
 * cannot judge that, since its output depends on the zlib that is installed.
 */
final class RepeatTrial {
  private static final int TRIAL_BYTES = 24 << 10;
  private static final int TABLE_BITS = 13;
  private static final int DIGIT_BITS = 6;

  /** What the shortest repeat holds: eight digits, or six bytes. */
  private static final int KEY_BITS = 48;

  private static final int REPEAT_COST = 24;

  private RepeatTrial() {}

  /** Tells whether the text has clearly more repeats than its bytes. */
  static boolean favoursText(byte[] text, byte[] bytes) {
    int count = Math.min(bytes.length, TRIAL_BYTES);
    int textCount = (int) ((long) count * text.length / bytes.length);
    return 9 * bits(text, textCount, DIGIT_BITS) < 8 * bits(bytes, count, Byte.SIZE);
  }

  private static int bits(byte[] data, int length, int literalBits) {
    int[] latest = new int[1 << TABLE_BITS];
    int shortest = KEY_BITS / literalBits;
    int bits = 0;
    int at = 0;
    while (at <= length - Long.BYTES) {
      long key = Bytes.i64le(data, at) << (Long.SIZE - Byte.SIZE * shortest);
      int slot = (int) (key * 0x9E3779B97F4A7C15L >>> (Long.SIZE - TABLE_BITS));
      int earlier = latest[slot];
      latest[slot] = at;
      int same = 0;
      while (earlier < at && at + same < length && data[earlier + same] == data[at + same]) {
        same++;
      }
      bits += same < shortest ? literalBits : REPEAT_COST;
      at += same < shortest ? 1 : same;
    }
    return bits;
  }
}
