package io.mfilter.stream;

import io.mfilter.io.Bytes;
import io.mfilter.spi.Signature;
import io.mfilter.spi.Transform;
import java.util.Arrays;
import java.util.List;

/** Finds the signatures of all transforms in one pass, by a table of their first two bytes. */
final class SignatureIndex {
  /** One signature, and the index of its transform. */
  record Entry(int transform, int offset, byte[] bytes) {
    boolean matches(byte[] data, int at, int end) {
      if (bytes.length > end - at) {
        return false;
      }
      for (int i = 1; i < bytes.length; i++) {
        if (data[at + i] != bytes[i]) {
          return false;
        }
      }
      return true;
    }
  }

  /** For each pair of bytes, a bit for each value that the low three bits of the third may have. */
  private final byte[] pairs = new byte[1 << 16];

  private final Entry[][] byFirstByte = new Entry[256][0];
  private int margin;

  SignatureIndex(List<Transform> transforms) {
    for (int i = 0; i < transforms.size(); i++) {
      for (Signature signature : transforms.get(i).signatures()) {
        add(new Entry(i, signature.offset(), signature.bytes()));
      }
    }
  }

  private void add(Entry entry) {
    byte[] bytes = entry.bytes();
    pairs[Bytes.u16le(bytes, 0)] |= (byte) (bytes.length == 2 ? 0xFF : 1 << (bytes[2] & 7));
    Entry[] old = byFirstByte[bytes[0] & 0xFF];
    Entry[] grown = Arrays.copyOf(old, old.length + 1);
    grown[old.length] = entry;
    byFirstByte[bytes[0] & 0xFF] = grown;
    margin = Math.max(margin, entry.offset() + bytes.length);
  }

  /** Returns how far a signature may end from the start of its file. */
  int margin() {
    return margin;
  }

  /** Returns the signatures that begin with a byte. */
  Entry[] startingWith(byte first) {
    return byFirstByte[first & 0xFF];
  }

  /** Returns the first index below {@code to} at which a signature stands, or {@code to}. */
  int find(byte[] data, int from, int to, int end) {
    int fastEnd = Math.min(to, end - Long.BYTES - 2);
    int at = from;
    while (at < to) {
      at = skip(data, at, fastEnd);
      for (int stop = Math.min(to, at + Long.BYTES); at < stop; at++) {
        if (mayStart(data, at, end) && stands(data, at, end)) {
          return at;
        }
      }
    }
    return to;
  }

  /** Passes over groups of eight positions at none of which a signature's first two bytes stand. */
  private int skip(byte[] data, int from, int to) {
    byte[] table = pairs;
    int at = from;
    for (; at < to; at += Long.BYTES) {
      long even = Bytes.i64le(data, at);
      long odd = Bytes.i64le(data, at + 1);
      int any =
          table[(char) even]
              | table[(char) odd]
              | table[(char) (even >>> 16)]
              | table[(char) (odd >>> 16)]
              | table[(char) (even >>> 32)]
              | table[(char) (odd >>> 32)]
              | table[(char) (even >>> 48)]
              | table[(char) (odd >>> 48)];
      if (any != 0) {
        break;
      }
    }
    return at;
  }

  private boolean mayStart(byte[] data, int at, int end) {
    return end - at < 3 || (pairs[Bytes.u16le(data, at)] >> (data[at + 2] & 7) & 1) != 0;
  }

  private boolean stands(byte[] data, int at, int end) {
    for (Entry entry : startingWith(data[at])) {
      if (entry.matches(data, at, end)) {
        return true;
      }
    }
    return false;
  }
}
