package io.mfilter.testing;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Random;

/** Small pieces to build test inputs from. */
public final class Samples {
  private Samples() {}

  public static byte[] noise(int length, long seed) {
    byte[] bytes = new byte[length];
    new Random(seed).nextBytes(bytes);
    return bytes;
  }

  public static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  public static byte[] join(byte[]... parts) {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    for (byte[] part : parts) {
      joined.writeBytes(part);
    }
    return joined.toByteArray();
  }

  /** Returns a file for the example transform. */
  public static byte[] ticks(int count) {
    ByteBuffer file = ByteBuffer.allocate(8 + 8 * count).put(ascii("TICK")).putInt(count);
    for (int i = 0; i < count; i++) {
      file.putLong(1_700_000_000_000L + 1_000_003L * i);
    }
    return file.array();
  }
}
