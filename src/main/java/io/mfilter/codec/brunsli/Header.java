package io.mfilter.codec.brunsli;

import io.mfilter.codec.jpeg.Component;
import io.mfilter.codec.jpeg.Frame;
import io.mfilter.error.UnsupportedDataException;
import io.mfilter.io.ByteReader;
import io.mfilter.io.ByteWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The header section.
 *
 * @param sampling a byte for each component: its horizontal and vertical factors, less 1 each
 */
record Header(int version, int width, int height, int components, int sampling) {
  static final int CURRENT_VERSION = 2;
  static final int WRAPPING_VERSION = 1;
  static final Header WRAPPING = new Header(WRAPPING_VERSION, 0, 0, 1, 0);
  static final int MOST_BLOCKS_PER_COMPONENT = 1 << 21;

  private static final int WIDTH = 1;
  private static final int HEIGHT = 2;
  private static final int VERSION_AND_COMPONENTS = 3;
  private static final int SAMPLING = 4;

  static Header of(Frame frame, int version) {
    int sampling = 0;
    int count = 0;
    for (Component component : frame.components()) {
      sampling |= (component.horizontal() - 1 << 4 | component.vertical() - 1) << 8 * count++;
    }
    return new Header(version, frame.width(), frame.height(), count, sampling);
  }

  static Header read(ByteReader in) throws IOException {
    Fields fields = new Fields(in);
    long version = fields.number(VERSION_AND_COMPONENTS) >> 2;
    if (version == WRAPPING_VERSION) {
      return WRAPPING;
    }
    // The reference decoder ignores the bit of value 4.
    if ((version & ~6) != 0) {
      throw new UnsupportedDataException("Brunsli version " + version + " is not known");
    }
    long width = fields.number(WIDTH);
    long height = fields.number(HEIGHT);
    if (Math.min(width, height) == 0 || Math.max(width, height) > 0xFFFF) {
      throw Refusal.damaged("no JPEG is " + width + " x " + height + " pixels");
    }
    int components = (int) (fields.number(VERSION_AND_COMPONENTS) & 3) + 1;
    return new Header(
        (int) version, (int) width, (int) height, components, (int) fields.number(SAMPLING));
  }

  byte[] toBytes() {
    ByteWriter out = new ByteWriter();
    Fields.writeNumber(out, WIDTH, width);
    Fields.writeNumber(out, HEIGHT, height);
    Fields.writeNumber(out, VERSION_AND_COMPONENTS, version << 2 | components - 1);
    Fields.writeNumber(out, SAMPLING, Integer.toUnsignedLong(sampling));
    return out.toByteArray();
  }

  boolean legacyContexts() {
    return (version & CURRENT_VERSION) == 0;
  }

  Frame frame(int marker, int[] ids, int[] quantSlots) throws IOException {
    List<Component> list = new ArrayList<>();
    for (int i = 0; i < components; i++) {
      int horizontal = (sampling >>> 8 * i + 4 & 15) + 1;
      int vertical = (sampling >>> 8 * i & 15) + 1;
      Refusal.unlessSound(horizontal < 16 && vertical < 16, "a sampling factor is 16");
      list.add(new Component(ids[i], horizontal, vertical, quantSlots[i]));
    }
    Frame frame = new Frame(marker, width, height, list);
    Refusal.unlessSound(withinLimit(frame), "the picture has more blocks than the format allows");
    return frame;
  }

  static boolean withinLimit(Frame frame) {
    for (Component component : frame.components()) {
      if (component.blockCount() > MOST_BLOCKS_PER_COMPONENT) {
        return false;
      }
    }
    return true;
  }

  /** The most padding bits that a file may list. */
  long paddingLimit() {
    return 7L * (width + 15 >> 3) * (height + 15 >> 3) * components + 256;
  }
}
