package io.mfilter.testing;

import io.mfilter.codec.predict.Packing;
import io.mfilter.io.ByteWriter;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes a TIFF file front to back, as libtiff does: each directory follows its pixels. */
public final class TestTiff {
  public static final int BITS = 258;
  public static final int COMPRESSION = 259;
  public static final int PHOTOMETRIC = 262;
  public static final int MAKE = 271;
  public static final int MODEL = 272;
  public static final int STRIP_OFFSETS = 273;
  public static final int STRIP_LENGTHS = 279;
  public static final int SUB_DIRECTORIES = 330;
  public static final int SAMPLE_FORMAT = 339;
  public static final int DNG_VERSION = 50706;

  private static final int TEXT = 2;
  private static final int SHORT = 3;
  private static final int LONG = 4;
  private static final int LONG8 = 16;

  private record Entry(int type, long[] values) {}

  private final ByteWriter file = new ByteWriter();
  private final boolean bigEndian;
  private final int word;
  private final Map<Integer, Entry> entries = new TreeMap<>();
  private int link;
  private int gap;

  public TestTiff(ByteOrder order, boolean big) {
    bigEndian = order == ByteOrder.BIG_ENDIAN;
    word = big ? 8 : 4;
    file.bytes(Samples.ascii(bigEndian ? "MM" : "II"));
    append(big ? 43 : 42, 2);
    if (big) {
      append(8, 2);
      append(0, 2);
    }
    link = file.claim(word);
  }

  public static TestTiff little() {
    return new TestTiff(ByteOrder.LITTLE_ENDIAN, false);
  }

  /** Leaves so many bytes after each strip from now on. */
  public TestTiff gaps(int length) {
    gap = length;
    return this;
  }

  public TestTiff bytes(byte[] bytes) {
    file.bytes(bytes);
    return this;
  }

  public TestTiff strips(TestPicture picture, int rows, boolean planar) {
    Packing packing = picture.bits % 8 != 0 || bigEndian ? Packing.HIGH_FIRST : Packing.LOW_FIRST;
    List<byte[]> strips = new ArrayList<>();
    for (int channel = planar ? 0 : -1; channel < (planar ? picture.channels : 0); channel++) {
      for (int y = 0; y < picture.height; y += rows) {
        int lines = Math.min(rows, picture.height - y);
        strips.add(picture.crop(0, y, picture.width, lines, channel).rows(packing, 1));
      }
    }
    return describe(picture)
        .tag(278, rows)
        .tag(284, planar ? 2 : 1)
        .blocks(strips, STRIP_OFFSETS, STRIP_LENGTHS);
  }

  public TestTiff tiles(TestPicture picture, int side) {
    List<byte[]> tiles = new ArrayList<>();
    for (int y = 0; y < picture.height; y += side) {
      for (int x = 0; x < picture.width; x += side) {
        tiles.add(
            picture
                .crop(x, y, side, side, -1)
                .rows(bigEndian ? Packing.HIGH_FIRST : Packing.LOW_FIRST, 1));
      }
    }
    return describe(picture).tag(322, side).tag(323, side).blocks(tiles, 324, 325);
  }

  /** Adds a mosaic that is already packed, as one strip. */
  public TestTiff sensor(TestPicture picture, byte[] rows) {
    // Readers of raw files expect these two as 32-bit values.
    entries.put(STRIP_OFFSETS, new Entry(LONG, new long[] {file.size()}));
    entries.put(STRIP_LENGTHS, new Entry(LONG, new long[] {rows.length}));
    return describe(picture).tag(PHOTOMETRIC, 32803).bytes(rows);
  }

  /** Sets a tag of the next directory, in the smallest type that holds its values. */
  public TestTiff tag(int number, long... values) {
    boolean small = true;
    for (long value : values) {
      small &= value < 1 << 16;
    }
    entries.put(number, new Entry(small ? SHORT : word == 8 ? LONG8 : LONG, values));
    return this;
  }

  public TestTiff text(int number, String text) {
    entries.put(number, new Entry(TEXT, (text + '\0').chars().asLongStream().toArray()));
    return this;
  }

  /** Writes the tags as the next page's directory. */
  public TestTiff page() {
    put(link, directory(), word);
    link = file.size() - word;
    return this;
  }

  /** Writes the tags as a directory that the next one lists as its child. */
  public TestTiff child() {
    return tag(SUB_DIRECTORIES, directory());
  }

  public byte[] bytes() {
    return file.toByteArray();
  }

  private TestTiff describe(TestPicture picture) {
    tag(256, picture.width).tag(257, picture.height).tag(BITS, picture.bits).tag(COMPRESSION, 1);
    return tag(PHOTOMETRIC, picture.channels < 3 ? 1 : 2).tag(277, picture.channels);
  }

  private TestTiff blocks(List<byte[]> blocks, int offsetTag, int lengthTag) {
    long[] offsets = new long[blocks.size()];
    for (int i = 0; i < offsets.length; i++) {
      offsets[i] = file.size();
      file.bytes(blocks.get(i)).bytes(Samples.noise(gap, i));
    }
    return tag(offsetTag, offsets)
        .tag(lengthTag, blocks.stream().mapToLong(block -> block.length).toArray());
  }

  private int directory() {
    Map<Integer, Integer> arrays = new TreeMap<>();
    entries.forEach(
        (number, entry) -> {
          if (size(entry) * entry.values().length > word) {
            arrays.put(number, file.size());
            appendValues(entry);
          }
        });
    file.claim(file.size() % 2);
    int start = file.size();
    append(entries.size(), word == 8 ? 8 : 2);
    entries.forEach(
        (number, entry) -> {
          append(number, 2);
          append(entry.type(), 2);
          append(entry.values().length, word);
          if (arrays.containsKey(number)) {
            append(arrays.get(number), word);
          } else {
            appendValues(entry);
            file.claim(word - size(entry) * entry.values().length);
          }
        });
    file.claim(word);
    entries.clear();
    return start;
  }

  private static int size(Entry entry) {
    return entry.type() == LONG8 ? 8 : entry.type() == LONG ? 4 : entry.type() == SHORT ? 2 : 1;
  }

  private void appendValues(Entry entry) {
    for (long value : entry.values()) {
      append(value, size(entry));
    }
  }

  private void append(long value, int size) {
    put(file.claim(size), value, size);
  }

  private void put(int at, long value, int size) {
    for (int i = 0; i < size; i++) {
      file.array()[at + (bigEndian ? size - 1 - i : i)] = (byte) (value >> 8 * i);
    }
  }
}
