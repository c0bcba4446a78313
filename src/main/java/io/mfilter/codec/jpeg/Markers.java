package io.mfilter.codec.jpeg;

import io.mfilter.io.Bytes;

/** Searches for markers among coded data and junk. */
public final class Markers {
  /** How many bytes, from a marker's FF on, {@link #endsScan} may look at. */
  public static final int LOOK_AHEAD = 2 + 0xFFFF + 1;

  /** After more stray markers than this, an end marker is more likely chance than the end. */
  public static final int STRAYS_BEFORE_END = 2;

  private static final long LOW_BITS = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;

  private Markers() {}

  /** Returns the index of the first FF in a range, or the range's end. */
  public static int indexOfFf(byte[] data, int from, int limit) {
    int at = from;
    for (; at <= limit - Long.BYTES; at += Long.BYTES) {
      long word = Bytes.i64le(data, at);
      long found = (~word - LOW_BITS) & word & HIGH_BITS;
      if (found != 0) {
        return at + (Long.numberOfTrailingZeros(found) >> 3);
      }
    }
    while (at < limit && data[at] != -1) {
      at++;
    }
    return at;
  }

  /**
   * Tells whether the FF at an index starts something that can follow a scan. Damage makes markers
   * too, so a segment has to be of a fitting kind and to end where another begins.
   */
  public static boolean endsScan(byte[] data, int at, int limit) {
    int marker = limit - at < 2 ? 0 : data[at + 1] & 0xFF;
    if (marker == Marker.EOI) {
      return true;
    } else if (limit - at < Segment.BODY + 1) {
      return false;
    }
    int length = Bytes.u16be(data, at + 2);
    return switch (marker) {
      case Marker.SOI -> data[at + 2] == -1 && Marker.hasLength(data[at + 3] & 0xFF);
      case Marker.SOS -> length == 6 + 2 * data[at + Segment.BODY];
      case Marker.DRI, Marker.DNL -> length == 4;
      case Marker.DHT, Marker.DQT -> followedByMarker(data, at, length, limit);
      default ->
          (marker == Marker.COM || Marker.isApplication(marker))
              && length < 0x100
              && followedByMarker(data, at, length, limit);
    };
  }

  /** Returns the index of the first marker in a range that {@link #endsScan}, or its end. */
  static int endOfScan(byte[] data, int from, int limit) {
    int at = indexOfFf(data, from, limit);
    while (at < limit && !endsScan(data, at, limit)) {
      at = indexOfFf(data, at + 1, limit);
    }
    return at;
  }

  private static boolean followedByMarker(byte[] data, int at, int length, int limit) {
    return length >= 2 && length < limit - at - 2 && data[at + 2 + length] == -1;
  }
}
