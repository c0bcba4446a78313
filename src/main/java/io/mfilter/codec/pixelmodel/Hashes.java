package io.mfilter.codec.pixelmodel;

/** Turns contexts into table indexes. */
final class Hashes {
  private Hashes() {}

  /** Returns a hash of two numbers, in which all bits are usable. */
  static int of(int first, int second) {
    int mixed = (first * 0x2F0B4C47 + second) * 0x9E3779B1;
    return mixed ^ mixed >>> 15;
  }

  static int of(int first, int second, int third) {
    return of(first * 0x2C1B3C6D + second, third);
  }

  /** Returns the size of a table, as a power of two within bounds, for so many entries. */
  static int tableSize(long entries, int maxBits) {
    return Integer.highestOneBit((int) Math.max(1 << 12, Math.min(entries, 1 << maxBits)));
  }
}
