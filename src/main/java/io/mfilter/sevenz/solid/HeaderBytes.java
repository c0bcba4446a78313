package io.mfilter.sevenz.solid;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.function.Predicate;

/** A 7z header in the making, with the format's ways of writing numbers and flags. */
final class HeaderBytes extends ByteArrayOutputStream {
  /** Writes a number whose first byte has a leading one bit for each byte that follows. */
  void number(long value) {
    int following = 0;
    while (following < Long.BYTES && value >>> (7 * (following + 1)) != 0) {
      following++;
    }
    int highPart = following < Long.BYTES ? (int) (value >>> (8 * following)) : 0;
    write((0xFF00 >>> following) | highPart);
    littleEndian(value, following);
  }

  void littleEndian(long value, int bytes) {
    for (int i = 0; i < bytes; i++) {
      write((int) (value >>> (8 * i)));
    }
  }

  /** Writes one bit for each item, from the highest bit of a byte down. */
  <T> void flags(List<T> items, Predicate<T> isSet) {
    byte[] bits = new byte[(items.size() + 7) / 8];
    for (int i = 0; i < items.size(); i++) {
      if (isSet.test(items.get(i))) {
        bits[i / 8] |= (byte) (0x80 >>> (i % 8));
      }
    }
    writeBytes(bits);
  }

  /** Writes a property of the files, with its length. */
  void property(int id, HeaderBytes value) {
    write(id);
    number(value.size());
    write(value.buf, 0, value.count);
  }
}
