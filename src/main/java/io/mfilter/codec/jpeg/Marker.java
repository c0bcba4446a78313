package io.mfilter.codec.jpeg;

/** The byte that follows FF in a JPEG marker. */
public final class Marker {
  public static final int SOF_BASELINE = 0xC0;
  public static final int SOF_EXTENDED = 0xC1;
  public static final int SOF_PROGRESSIVE = 0xC2;
  public static final int DHT = 0xC4;
  public static final int RST0 = 0xD0;
  public static final int SOI = 0xD8;
  public static final int EOI = 0xD9;
  public static final int SOS = 0xDA;
  public static final int DQT = 0xDB;
  public static final int DNL = 0xDC;
  public static final int DRI = 0xDD;
  public static final int APP0 = 0xE0;
  public static final int COM = 0xFE;

  /** No marker: stands for bytes that belong to no segment. */
  public static final int JUNK = 0xFF;

  private static final int RESERVED = 0xC8;
  private static final int ARITHMETIC_TABLES = 0xCC;

  private Marker() {}

  /** Whether this starts a frame header of any coding process. */
  public static boolean isFrame(int marker) {
    return (marker & 0xF0) == 0xC0
        && marker != DHT
        && marker != RESERVED
        && marker != ARITHMETIC_TABLES;
  }

  /** Whether this is RST0 to RST7. */
  public static boolean isRestart(int marker) {
    return (marker & 0xF8) == RST0;
  }

  /** Whether this is APP0 to APP15. */
  public static boolean isApplication(int marker) {
    return (marker & 0xF0) == APP0;
  }

  /** Whether the standard gives this marker a meaning and a length field. */
  public static boolean hasLength(int marker) {
    return (marker & 0xF0) == 0xC0 || (marker >= SOS && marker < 0xF0) || marker == COM;
  }

  /** Whether the segment says how the picture is coded. */
  public static boolean isHeader(int marker) {
    return isFrame(marker) || marker == DHT || marker == DQT || marker == DRI || marker == SOS;
  }
}
