package io.mfilter.codec.brunsli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;

/** Builds the APP2 segment with the common sRGB colour profile, which the format implies. */
final class SrgbProfile {
  /** From the marker's second byte on. */
  static final int SEGMENT_LENGTH = 3161;

  private static final int PROFILE_START = 17;
  private static final int TAG_COUNT = 17;
  private static final int CURVE_POINTS = 1024;

  private final byte[] bytes = new byte[SEGMENT_LENGTH];
  private final ByteBuffer directory = ByteBuffer.wrap(bytes);
  private final ByteBuffer data =
      directory.duplicate().position(PROFILE_START + 132 + 12 * TAG_COUNT);
  private int tagStart = data.position();

  private SrgbProfile() {}

  static byte[] segment() {
    SrgbProfile profile = new SrgbProfile();
    profile.header();
    profile.tags();
    return profile.bytes;
  }

  private void header() {
    directory.put((byte) 0xE2).putShort((short) (SEGMENT_LENGTH - 1));
    directory.put(ascii("ICC_PROFILE\0\1\1")).putInt(SEGMENT_LENGTH - PROFILE_START);
    directory.put(ascii("Lino")).putInt(0x0210_0000).put(ascii("mntrRGB XYZ "));
    for (int datePart : new int[] {1998, 2, 9, 6, 49, 0}) {
      directory.putShort((short) datePart);
    }
    directory.put(ascii("acspMSFT")).putInt(0).put(ascii("IEC sRGB")).putLong(0).putInt(1);
    directory.putInt(0xF6D6).putInt(0x1_0000).putInt(0xD32D).put(ascii("HP  "));
    directory.position(PROFILE_START + 128).putInt(TAG_COUNT);
  }

  private void tags() {
    data.put(ascii("text")).putInt(0).put(ascii("Copyright (c) 1998 Hewlett-Packard Company\0"));
    endTag("cprt");
    description("desc", "sRGB IEC61966-2.1");
    numbers("wtpt", "XYZ ", 0xF351, 0x1_0000, 0x1_16CC);
    numbers("bkpt", "XYZ ", 0, 0, 0);
    numbers("rXYZ", "XYZ ", 0x6FA2, 0x38F5, 0x390);
    numbers("gXYZ", "XYZ ", 0x6299, 0xB785, 0x18DA);
    numbers("bXYZ", "XYZ ", 0x24A0, 0xF84, 0xB6CF);
    description("dmnd", "IEC http://www.iec.ch");
    description("dmdd", "IEC 61966-2.1 Default RGB colour space - sRGB");
    description("vued", "Reference Viewing Condition in IEC61966-2.1");
    numbers("view", "view", 0x13_A4FE, 0x14_5F2E, 0x10_CF14, 0x3_EDCC, 0x4_130B, 0x3_5C9E, 1);
    numbers("lumi", "XYZ ", 0x4C_0956, 0x50_0000, 0x57_1FE7);
    numbers("meas", "meas", 1, 0, 0, 0, 0, 0x28F, 2);
    data.put(ascii("sig ")).putInt(0).put(ascii("CRT "));
    endTag("tech");
    data.put(ascii("curv")).putInt(0).putInt(CURVE_POINTS);
    for (int i = 0; i < CURVE_POINTS; i++) {
      double x = i / (CURVE_POINTS - 1.0);
      double linear = x <= 0.04045 ? x / 12.92 : StrictMath.pow((x + 0.055) / 1.055, 2.4);
      data.putShort((short) Math.round(linear * 0xFFFF));
    }
    endTag("rTRC", "gTRC", "bTRC");
  }

  private void description(String name, String text) {
    byte[] bytes = ascii(text + '\0');
    data.put(ascii("desc")).putInt(0).putInt(bytes.length).put(bytes).put(new byte[10]);
    data.put((byte) bytes.length).put(bytes).put(new byte[67 - bytes.length]);
    endTag(name);
  }

  private void numbers(String name, String type, int... values) {
    data.put(ascii(type)).putInt(0);
    for (int value : values) {
      data.putInt(value);
    }
    endTag(name);
  }

  private void endTag(String... names) {
    int length = data.position() - tagStart;
    for (String name : names) {
      directory.put(ascii(name)).putInt(tagStart - PROFILE_START).putInt(length);
    }
    tagStart += (length + 3) & ~3;
    data.position(tagStart);
  }

  private static byte[] ascii(String text) {
    return text.getBytes(US_ASCII);
  }
}
