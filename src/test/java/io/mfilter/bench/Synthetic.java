package io.mfilter.bench;

import io.mfilter.testing.Samples;
import java.util.Base64;
import java.util.Random;

/** Inputs that need no files. */
final class Synthetic {
  private static final String[] WORDS =
      ("the of and a to in is that it was for on are as with his they at be this from have or by"
              + " one had not but what all were when we there can an your which their said if do"
              + " will each about how up out them then she many some so these would other into has"
              + " more her two like him see time could no make than first been its who now people"
              + " However, because. Perhaps carried; (1987) river,\n Morning information.\n")
          .split(" ");

  private Synthetic() {}

  static byte[] text(int length, long seed) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder();
    while (text.length() < length) {
      text.append(WORDS[random.nextInt(WORDS.length)]).append(' ');
    }
    return Samples.ascii(text.substring(0, length));
  }

  /** Returns a picture of slow waves with a little noise. */
  static byte[] ppm(int width, int height) {
    Random random = new Random(1);
    byte[] pixels = new byte[3 * width * height];
    for (int i = 0; i < pixels.length; i++) {
      double wave = Math.sin(i / 3 % width / 31.0) * Math.cos(i / 3 / width / 47.0 + i % 3);
      pixels[i] = (byte) (120 + 100 * wave + 2 * random.nextGaussian());
    }
    return Samples.join(Samples.ascii("P6 " + width + " " + height + " 255\n"), pixels);
  }

  /** Returns mail attachments of 1 MB each, with noise inside. */
  static byte[] base64(int count) {
    byte[][] attachments = new byte[count][];
    for (int i = 0; i < count; i++) {
      byte[] body = Base64.getMimeEncoder().encode(Samples.noise(750_000, i));
      attachments[i] = Samples.join(Samples.ascii("\r\n\r\n--boundary\r\n\r\n"), body);
    }
    return Samples.join(attachments);
  }
}
