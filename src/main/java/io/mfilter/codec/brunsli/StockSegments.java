package io.mfilter.codec.brunsli;

import java.util.Arrays;
import java.util.HexFormat;

/**
 * Common application segments that the metadata abbreviates to one or two bytes. Segments are given
 * from the marker's second byte on.
 */
final class StockSegments {
  /** Codes below this stand for a JFIF segment by themselves. */
  static final int JFIF_CODES = 0x40;

  /** This code and the next two are followed by the one byte that varies in their segment. */
  static final int SRGB = 0x80;

  static final int ADOBE = 0x82;

  private static final int DUCKY = 0x81;
  private static final int[] DENSITIES = {1, 72, 96, 100, 150, 180, 240, 300};
  private static final int[] LENGTHS = {SrgbProfile.SEGMENT_LENGTH, 18, 15};
  private static final int[] VARYING_BYTES = {84, 15, 10};
  private static final byte[] JFIF = HexFormat.of().parseHex("e000104a46494600010100000100010000");

  private StockSegments() {}

  static byte[] jfif(int code) {
    byte[] segment = JFIF.clone();
    int density = DENSITIES[code >> 3];
    segment[9] = (byte) (1 + (code & 1));
    segment[10] = (byte) (code >> 1 & 3);
    for (int at = 11; at < 15; at += 2) {
      segment[at] = (byte) (density >> 8);
      segment[at + 1] = (byte) density;
    }
    return segment;
  }

  static byte[] varied(int code, int varyingByte) {
    byte[] segment =
        switch (code) {
          case SRGB -> SrgbProfile.segment();
          case DUCKY -> HexFormat.of().parseHex("ec00114475636b7900010004000000640000");
          default -> HexFormat.of().parseHex("ee000e41646f626500640000000001");
        };
    segment[VARYING_BYTES[code - SRGB]] = (byte) varyingByte;
    return segment;
  }

  /** Returns the abbreviation, or the segment itself if it has none. */
  static byte[] abbreviate(byte[] segment) {
    for (int code = 0; segment.length == JFIF.length && code < JFIF_CODES; code++) {
      if (Arrays.equals(segment, jfif(code))) {
        return new byte[] {(byte) code};
      }
    }
    for (int code = SRGB; code <= ADOBE; code++) {
      if (segment.length == LENGTHS[code - SRGB]) {
        byte varying = segment[VARYING_BYTES[code - SRGB]];
        if (Arrays.equals(segment, varied(code, varying))) {
          return new byte[] {(byte) code, varying};
        }
      }
    }
    return segment;
  }
}
