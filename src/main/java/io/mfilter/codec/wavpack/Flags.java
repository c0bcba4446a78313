package io.mfilter.codec.wavpack;

/** The bits of a block header's flags word. */
final class Flags {
  static final int BYTES_MASK = 3;
  static final int MONO = 1 << 2;
  static final int HYBRID = 1 << 3;
  static final int JOINT_STEREO = 1 << 4;
  static final int CROSS_CHANNEL = 1 << 5;
  static final int SHAPING = 1 << 6;
  static final int FLOAT = 1 << 7;
  static final int INTEGER_INFO = 1 << 8;
  static final int LEVEL_FOLLOWING = 1 << 9;
  static final int BALANCED = 1 << 10;
  static final int FIRST_OF_GROUP = 1 << 11;
  static final int LAST_OF_GROUP = 1 << 12;
  static final int PADDING_SHIFT = 13;
  static final int MAGNITUDE_SHIFT = 18;
  static final int RATE_SHIFT = 23;
  static final int CHECKSUM = 1 << 28;
  static final int RECURSIVE_SHAPING = 1 << 29;
  static final int FALSE_STEREO = 1 << 30;
  static final int DSD = 1 << 31;

  private Flags() {}

  /** Returns the channels that are really coded: one where a stereo pair is identical. */
  static int codedChannels(int flags) {
    return (flags & (MONO | FALSE_STEREO)) != 0 ? 1 : 2;
  }

  static int bytesPerSample(int flags) {
    return (flags & BYTES_MASK) + 1;
  }

  /** Returns the count of low bits that the source declared unused. */
  static int padding(int flags) {
    return (flags >>> PADDING_SHIFT) & 31;
  }
}
