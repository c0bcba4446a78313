package io.mfilter.stream;

import java.util.Arrays;
import java.util.zip.CRC32C;

/** The constants and checksums of the stream format, which docs/stream-format.md describes. */
public final class Format {
  static final byte[] MAGIC = {(byte) 0x8F, 'M', 'F', 'L'};
  static final int VERSION = 1;
  static final int HEADER_LENGTH = MAGIC.length + 2;

  static final int PLAIN = 'P';
  static final int CODED = 'C';
  static final int PAYLOAD = 'D';
  static final int FLUSH = 'F';
  static final int END = 'E';

  static final int MAX_NAME_LENGTH = 64;

  private Format() {}

  /** Tells whether the first {@code length} bytes begin as a stream does. */
  public static boolean matches(byte[] start, int length) {
    return length >= MAGIC.length && Arrays.equals(start, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
  }

  static boolean isTransformName(String name) {
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (!(c >= 'a' && c <= 'z' || c >= '0' && c <= '9' || c == '.' || c == '-' || c == '_')) {
        return false;
      }
    }
    return !name.isEmpty() && name.length() <= MAX_NAME_LENGTH;
  }

  static int checksum(byte[] bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes);
    return (int) crc.getValue();
  }

  /** Each record's checksum covers the one before, so none can be dropped, repeated or moved. */
  static int chain(int previous, int type, byte[] body) {
    CRC32C crc = new CRC32C();
    for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
      crc.update(previous >>> shift);
    }
    crc.update(type);
    crc.update(body);
    return (int) crc.getValue();
  }
}
