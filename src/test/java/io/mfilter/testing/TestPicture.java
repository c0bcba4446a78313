package io.mfilter.testing;

import static io.mfilter.testing.Samples.ascii;
import static io.mfilter.testing.Samples.join;

import io.mfilter.codec.predict.Packing;
import io.mfilter.io.ByteWriter;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntUnaryOperator;

/** A made-up picture, with its samples interleaved, and the simple files that can hold it. */
public final class TestPicture {
  public final int width;
  public final int height;
  public final int channels;
  public final int bits;
  public final int[] samples;

  private TestPicture(int width, int height, int channels, int bits, int[] samples) {
    this.width = width;
    this.height = height;
    this.channels = channels;
    this.bits = bits;
    this.samples = samples;
  }

  /** Returns slanting waves under grain, most of which the channels share. */
  public static TestPicture photo(int width, int height, int channels, int bits) {
    Random random = new Random(width * 31L + height);
    int[] samples = new int[width * height * channels];
    double scale = StrictMath.pow(2, bits - 8);
    double grain = StrictMath.pow(2, (Math.min(bits, 16) - 8) / 2.0) * Math.max(1, scale / 256);
    double[] waves = new double[3 * width + 5 * height];
    Arrays.setAll(waves, i -> StrictMath.sin(i / 31.0));
    for (int y = 0, at = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        double light = 120 + 55 * waves[3 * x + y] + 40 * waves[x + 5 * y];
        double shared = random.nextInt(5) * grain;
        for (int channel = 0; channel < channels; channel++) {
          double own = random.nextInt(2) * grain;
          samples[at++] = (int) (long) (light * (1 - channel % 4 * 0.2) * scale + shared + own);
        }
      }
    }
    return new TestPicture(width, height, channels, bits, samples);
  }

  /** Returns a photo seen through a sensor's 2 by 2 colour filter. */
  public static TestPicture mosaic(int width, int height, int bits) {
    TestPicture scene = photo(width, height, 4, bits);
    int[] samples = new int[width * height];
    Arrays.setAll(samples, at -> scene.samples[4 * at + at / width % 2 * 2 + at % width % 2]);
    return new TestPicture(width, height, 1, bits, samples);
  }

  /** Returns lines of glyphs in three channels, drawn with so many colours. */
  public static TestPicture screenshot(int width, int height, int colours) {
    Random random = new Random(colours);
    int[] inks = random.ints(colours).toArray();
    int[][] glyphs = new int[12][64];
    for (int[] glyph : glyphs) {
      Arrays.setAll(
          glyph,
          i -> i % 8 < 6 && i < 56 && random.nextInt(4) > 0 ? inks[random.nextInt(colours)] : -1);
    }
    int[] text = random.ints(width * height, 0, 2 * glyphs.length).toArray();
    int[] samples = new int[width * height * 3];
    for (int at = 0; at < samples.length; at++) {
      int x = at / 3 % width;
      int y = at / 3 / width;
      int glyph = x > width * 3 / 4 ? glyphs.length : text[y / 8 * width + x / 8];
      int colour = glyph < glyphs.length ? glyphs[glyph][y % 8 * 8 + x % 8] : -1;
      samples[at] = colour >> at % 3 * 8 & 0xFF;
    }
    return new TestPicture(width, height, 3, 8, samples);
  }

  /** Returns the picture with each sample changed, at another depth. */
  public TestPicture map(int depth, IntUnaryOperator change) {
    return new TestPicture(
        width, height, channels, depth, Arrays.stream(samples).map(change).toArray());
  }

  /** Returns a part of one channel, or of all if that is -1. Places outside are zero. */
  public TestPicture crop(int left, int top, int columns, int lines, int channel) {
    int kept = channel < 0 ? channels : 1;
    int[] part = new int[columns * lines * kept];
    for (int at = 0; at < part.length; at++) {
      int x = left + at / kept % columns;
      int y = top + at / kept / columns;
      int source = (y * width + x) * channels + (channel < 0 ? at % kept : channel);
      part[at] = x < width && y < height ? samples[source] : 0;
    }
    return new TestPicture(columns, lines, kept, bits, part);
  }

  /** Returns the rows, each padded to a multiple of so many bytes. */
  public byte[] rows(Packing packing, int alignment) {
    ByteWriter rows = new ByteWriter();
    for (int y = 0; y < height; y++) {
      byte[] row = row(y, packing);
      rows.bytes(row).claim(Math.floorMod(-row.length, alignment));
    }
    return rows.toByteArray();
  }

  // Bit by bit, and so independent of the code under test.
  private byte[] row(int y, Packing packing) {
    boolean lowFirst = packing == Packing.LOW_FIRST || packing == Packing.LOW_FIRST_SPACED;
    boolean spaced = packing == Packing.HIGH_FIRST_SPACED || packing == Packing.LOW_FIRST_SPACED;
    int count = width * channels;
    int length = (count * bits + 7) / 8;
    byte[] row = new byte[spaced ? (length + 14) / 15 * 16 : length];
    for (int bit = 0; bit < count * bits; bit++) {
      int sample = samples[y * count + bit / bits];
      int value = sample >> (lowFirst ? bit % bits : bits - 1 - bit % bits) & 1;
      int at =
          spaced
              ? bit / 8 + bit / 120
              : packing == Packing.HIGH_FIRST_IN_WORDS ? bit / 8 ^ 3 : bit / 8;
      row[at] |= (byte) (value << (lowFirst ? bit % 8 : 7 - bit % 8));
    }
    return row;
  }

  public byte[] pnm() {
    int top = (1 << bits) - 1;
    String header =
        channels == 1 || channels == 3
            ? "P%d\n%d %d\n%d\n".formatted(channels == 1 ? 5 : 6, width, height, top)
            : "P7\nWIDTH %d\nHEIGHT %d\nDEPTH %d\nMAXVAL %d\nTUPLTYPE RGB_ALPHA\nENDHDR\n"
                .formatted(width, height, channels, top);
    return join(
        ascii(header), map(bits > 8 ? 16 : 8, sample -> sample).rows(Packing.HIGH_FIRST, 1));
  }

  /** Returns a bitmap with a header of this size, and with bit fields if masks are given. */
  public byte[] bmp(int headerSize, boolean topDown, int... masks) {
    ByteWriter header = new ByteWriter().i32le(headerSize);
    if (headerSize == 12) {
      header.u16le(width).u16le(height).u16le(1).u16le(channels * bits);
    } else {
      header.i32le(width).i32le(topDown ? -height : height).u16le(1).u16le(channels * bits);
      header.i32le(masks.length > 0 ? 3 : 0).claim(20);
      Arrays.stream(masks).forEach(header::i32le);
    }
    header.claim(Math.max(headerSize - header.size(), 0));
    byte[] rows = rows(Packing.LOW_FIRST, 4);
    int offset = 14 + header.size();
    ByteWriter file = new ByteWriter().bytes(ascii("BM")).i32le(offset + rows.length).i32le(0);
    return file.i32le(offset).bytes(header.toByteArray()).bytes(rows).toByteArray();
  }

  /** Returns a Truevision file of type 1 (with a grey palette), 2 or 3. */
  public byte[] tga(int type) {
    int colours = type == 1 ? 256 : 0;
    ByteWriter file = new ByteWriter().u8(2).u8(type == 1 ? 1 : 0).u8(type).u16le(0);
    file.u16le(colours).u8(type == 1 ? 24 : 0).i32le(0).u16le(width).u16le(height);
    file.u8(channels * bits).u8(0).bytes(ascii("id"));
    for (int i = 0; i < 3 * colours; i++) {
      file.u8(i / 3);
    }
    return file.bytes(rows(Packing.LOW_FIRST, 1)).toByteArray();
  }
}
