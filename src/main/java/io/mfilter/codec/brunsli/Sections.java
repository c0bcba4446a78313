package io.mfilter.codec.brunsli;

/** The tags of a file's sections. */
final class Sections {
  static final int HEADER = 2;
  static final int METADATA = 3;
  static final int STRUCTURE = 4;
  static final int QUANTISERS = 5;
  static final int CODES = 6;
  static final int DC = 7;
  static final int AC = 8;
  static final int ORIGINAL = 9;

  private Sections() {}

  /** Returns the first section, whole. */
  static byte[] signature() {
    return new byte[] {0x0A, 4, 'B', (byte) 0xD2, (byte) 0xD5, 'N'};
  }
}
