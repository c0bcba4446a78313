package io.mfilter.codec.predict;

import io.mfilter.io.Bytes;

/** How the bits of a row's samples lie in its bytes. Payloads store the ordinal. */
public enum Packing {
  /** One string of bits from the top of each byte down. Sixteen-bit samples are big-endian. */
  HIGH_FIRST,
  /** One string of bits from the bottom of each byte up. Sixteen-bit samples are little-endian. */
  LOW_FIRST,
  /** As {@link #HIGH_FIRST}, with every sixteenth byte unused. */
  HIGH_FIRST_SPACED,
  /** As {@link #LOW_FIRST}, with every sixteenth byte unused. */
  LOW_FIRST_SPACED,
  /** From the top of each little-endian 32-bit word down. */
  HIGH_FIRST_IN_WORDS;

  private static final int GROUP = 16;
  private static final int USED = GROUP - 1;

  boolean highFirst() {
    return this != LOW_FIRST && this != LOW_FIRST_SPACED;
  }

  /** Copies a row so that its samples form one string of bits, with any unused bytes behind. */
  void straighten(byte[] stored, int from, int length, byte[] row) {
    System.arraycopy(stored, from, row, 0, length);
    if (this == HIGH_FIRST_IN_WORDS) {
      reverseWords(row, 0, length);
    } else if (spaced()) {
      closeUp(stored, from, length / GROUP, row);
    }
  }

  /** Undoes {@link #straighten}. */
  void store(byte[] row, byte[] stored, int to, int length) {
    System.arraycopy(row, 0, stored, to, length);
    if (this == HIGH_FIRST_IN_WORDS) {
      reverseWords(stored, to, length);
    } else if (spaced()) {
      spaceOut(row, length / GROUP, stored, to);
    }
  }

  private boolean spaced() {
    return this == HIGH_FIRST_SPACED || this == LOW_FIRST_SPACED;
  }

  private static void closeUp(byte[] stored, int from, int groups, byte[] row) {
    for (int group = 0; group < groups; group++) {
      System.arraycopy(stored, from + group * GROUP, row, group * USED, USED);
      row[groups * USED + group] = stored[from + group * GROUP + USED];
    }
  }

  private static void spaceOut(byte[] row, int groups, byte[] stored, int to) {
    for (int group = 0; group < groups; group++) {
      System.arraycopy(row, group * USED, stored, to + group * GROUP, USED);
      stored[to + group * GROUP + USED] = row[groups * USED + group];
    }
  }

  private static void reverseWords(byte[] bytes, int from, int length) {
    for (int at = from; at + Integer.BYTES <= from + length; at += Integer.BYTES) {
      Bytes.put32be(bytes, at, Bytes.i32le(bytes, at));
    }
  }
}
