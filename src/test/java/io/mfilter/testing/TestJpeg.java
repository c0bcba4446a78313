package io.mfilter.testing;

import io.mfilter.codec.jpeg.HuffmanTable;
import io.mfilter.codec.jpeg.StandardTables;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Writes photo-like JPEGs, regular or with the oddities of real encoders. The same calls always
 * give the same bytes. {@code TestJpeg.photo(1)} has about 10 kB.
 */
public final class TestJpeg {
  /** The natural index of each zigzag position. */
  static final int[] ZIGZAG =
      IntStream.range(0, 64)
          .map(i -> (i / 8 + i % 8) << 9 | ((i / 8 + i % 8) % 2 == 1 ? i / 8 : i % 8) << 6 | i)
          .sorted()
          .map(key -> key & 63)
          .toArray();

  final int width;
  final int height;
  int[] sampling = {0x22, 0x11, 0x11};
  int restartInterval;
  IntPredicate writesRestart = number -> true;
  IntSupplier padding = () -> 0xFF;
  IntUnaryOperator longestRun = block -> 0x7FFF;
  IntPredicate padsWithZeroRuns = block -> false;
  IntPredicate overshoots = block -> false;

  private final List<byte[]> metadata = new ArrayList<>();
  private final int[] quantisers = IntStream.range(0, 64).map(k -> 4 + k / 3).toArray();
  private long seed = 1;
  private boolean progressive;
  private boolean scanPerComponent;
  private boolean ownTables;
  private boolean omitsTables;
  private boolean usesDnl;
  private Consumer<short[][]> edit = coefficients -> {};

  private TestJpeg(int width, int height) {
    this.width = width;
    this.height = height;
  }

  /** Starts a baseline 4:2:0 picture with the standard Huffman tables. */
  public static TestJpeg of(int width, int height) {
    return new TestJpeg(width, height);
  }

  /** Returns an ordinary picture; each seed gives another. */
  public static byte[] photo(long seed) {
    return of(320, 240).seed(seed).bytes();
  }

  /** Returns a marker with its length and body. */
  public static byte[] segment(int marker, byte[] body) {
    return Samples.join(bytesOf(0xFF, marker, (body.length + 2) >> 8, body.length + 2), body);
  }

  public static byte[] bytesOf(int... values) {
    byte[] bytes = new byte[values.length];
    for (int i = 0; i < values.length; i++) {
      bytes[i] = (byte) values[i];
    }
    return bytes;
  }

  /** Returns the index of the first FF that is followed by a marker. */
  public static int indexOf(byte[] jpeg, int marker) {
    return IntStream.range(0, jpeg.length - 1)
        .filter(i -> jpeg[i] == -1 && jpeg[i + 1] == (byte) marker)
        .findFirst()
        .orElseThrow();
  }

  /** Returns a copy with bytes put in before an index. */
  public static byte[] insert(byte[] jpeg, int index, byte[] bytes) {
    return Samples.join(
        Arrays.copyOf(jpeg, index), bytes, Arrays.copyOfRange(jpeg, index, jpeg.length));
  }

  public TestJpeg seed(long seed) {
    this.seed = seed;
    return this;
  }

  /** Sets the components, each as its horizontal and vertical factor: 0x21 is 2 by 1. */
  public TestJpeg sampling(int... factors) {
    sampling = factors;
    return this;
  }

  public TestJpeg progressive() {
    progressive = true;
    return optimisedTables();
  }

  public TestJpeg scanPerComponent() {
    scanPerComponent = true;
    return this;
  }

  /** Defines Huffman tables for each scan that fit its symbols. */
  public TestJpeg optimisedTables() {
    ownTables = true;
    return this;
  }

  /** Uses the standard Huffman tables without defining them, as Motion JPEG does. */
  public TestJpeg withoutHuffmanTables() {
    omitsTables = true;
    return this;
  }

  public TestJpeg restartInterval(int units) {
    restartInterval = units;
    return this;
  }

  /** Leaves out the restart markers whose number, counted from 0 in each scan, fails the test. */
  public TestJpeg restartsOnly(IntPredicate kept) {
    writesRestart = kept;
    return this;
  }

  /** Pads with the low bits of the values supplied. */
  public TestJpeg padding(IntSupplier bits) {
    padding = bits;
    return this;
  }

  /** Ends end-of-band runs after so many blocks. */
  public TestJpeg longestRun(int blocks) {
    return longestRun(block -> blocks);
  }

  /** Ends an end-of-band run at a block if it has at least the length given for that block. */
  public TestJpeg longestRun(IntUnaryOperator blocks) {
    longestRun = blocks;
    return this;
  }

  /** Ends the chosen blocks of a scan with runs of 16 zeros, which pass the last coefficient. */
  public TestJpeg zeroRunsToTheEnd(IntPredicate blocks) {
    padsWithZeroRuns = blocks;
    return this;
  }

  /** Ends the chosen blocks of a scan with a value whose run puts it past the last coefficient. */
  public TestJpeg valuePastTheEnd(IntPredicate blocks) {
    overshoots = blocks;
    return this;
  }

  /** States the height as 0, and gives it in a DNL segment after the first scan. */
  public TestJpeg heightAfterScan() {
    usesDnl = true;
    return this;
  }

  /** Sets the quantiser at a zigzag position; above 255 the table has 16 bits. */
  public TestJpeg quantiser(int position, int value) {
    quantisers[position] = value;
    return this;
  }

  /** Adds a segment after the JFIF header. */
  public TestJpeg metadata(int marker, byte[] body) {
    metadata.add(segment(marker, body));
    return this;
  }

  /** Adds an EXIF segment that holds another JPEG. */
  public TestJpeg thumbnail(byte[] jpeg) {
    return metadata(0xE1, Samples.join("Exif\0\0II*\0".getBytes(StandardCharsets.US_ASCII), jpeg));
  }

  /** Changes the {@link #coefficients()} before they are coded. */
  public TestJpeg edit(Consumer<short[][]> change) {
    edit = change;
    return this;
  }

  /** Returns each component's blocks, padded to whole MCUs, in natural order. */
  public short[][] coefficients() {
    Random random = new Random(seed);
    short[][] all = new short[sampling.length][];
    for (int c = 0; c < all.length; c++) {
      int wide = mcusWide() * (sampling[c] >> 4);
      all[c] = new short[wide * mcusHigh() * (sampling[c] & 15) * 64];
      double phase = 6 * random.nextDouble();
      for (int block = 0; block < all[c].length / 64; block++) {
        int row = block / wide;
        double wave =
            StrictMath.sin(block % wide * 0.21 + phase) * StrictMath.cos(row * 0.17 - phase);
        double detail = (c == 0 ? 14 : 4) * (wave * wave + 0.03);
        all[c][block * 64] = (short) (wave * 90 + random.nextInt(3));
        for (int k = 1; k < 64; k++) {
          double noise = random.nextFloat() - random.nextFloat();
          all[c][block * 64 + ZIGZAG[k]] = (short) (noise * detail * 8 / (k + 3));
        }
      }
    }
    edit.accept(all);
    return all;
  }

  public byte[] bytes() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(bytesOf(0xFF, 0xD8));
    out.writeBytes(segment(0xE0, bytesOf('J', 'F', 'I', 'F', 0, 1, 1, 0, 0, 1, 0, 1, 0, 0)));
    metadata.forEach(out::writeBytes);
    writeFrame(out);
    if (!ownTables && !omitsTables) {
      for (int slot : new int[] {0x00, 0x10, 0x01, 0x11}) {
        out.writeBytes(tableSegment(slot, StandardTables.forSlot(slot)));
      }
    }
    if (restartInterval > 0) {
      out.writeBytes(segment(0xDD, bytesOf(restartInterval >> 8, restartInterval)));
    }
    short[][] coefficients = coefficients();
    List<TestScan> scans = scans();
    for (TestScan scan : scans) {
      scan.write(coefficients, ownTables, out);
      if (usesDnl && scan == scans.get(0)) {
        out.writeBytes(segment(0xDC, bytesOf(height >> 8, height)));
      }
    }
    out.writeBytes(bytesOf(0xFF, 0xD9));
    return out.toByteArray();
  }

  static byte[] tableSegment(int slot, HuffmanTable table) {
    byte[] counts = bytesOf(Arrays.copyOfRange(table.counts(), 1, 17));
    return segment(0xC4, Samples.join(bytesOf(slot), counts, bytesOf(table.symbols())));
  }

  int maxHorizontal() {
    return Arrays.stream(sampling).map(factors -> factors >> 4).max().orElseThrow();
  }

  int maxVertical() {
    return Arrays.stream(sampling).map(factors -> factors & 15).max().orElseThrow();
  }

  int mcusWide() {
    return (width - 1) / (8 * maxHorizontal()) + 1;
  }

  int mcusHigh() {
    return (height - 1) / (8 * maxVertical()) + 1;
  }

  private void writeFrame(ByteArrayOutputStream out) {
    boolean wide = Arrays.stream(quantisers).anyMatch(value -> value > 255);
    byte[] table = bytesOf(wide ? 0x10 : 0);
    for (int value : quantisers) {
      table = Samples.join(table, wide ? bytesOf(value >> 8, value) : bytesOf(value));
    }
    out.writeBytes(segment(0xDB, table));
    int stated = usesDnl ? 0 : height;
    byte[] frame = bytesOf(8, stated >> 8, stated, width >> 8, width, sampling.length);
    for (int c = 0; c < sampling.length; c++) {
      frame = Samples.join(frame, bytesOf(c + 1, sampling[c], 0));
    }
    out.writeBytes(segment(progressive ? 0xC2 : wide ? 0xC1 : 0xC0, frame));
  }

  private List<TestScan> scans() {
    int[] all = IntStream.range(0, sampling.length).toArray();
    List<TestScan> scans = new ArrayList<>();
    if (progressive) {
      scans.add(new TestScan(this, all, 0, 0, 0, 1));
      for (int[] band : new int[][] {{1, 5, 0, 2}, {6, 63, 0, 2}, {1, 63, 2, 1}, {1, 63, 1, 0}}) {
        for (int c : all) {
          scans.add(new TestScan(this, new int[] {c}, band[0], band[1], band[2], band[3]));
        }
      }
      scans.add(new TestScan(this, all, 0, 0, 1, 0));
    } else if (scanPerComponent) {
      Arrays.stream(all).forEach(c -> scans.add(new TestScan(this, new int[] {c}, 0, 63, 0, 0)));
    } else {
      scans.add(new TestScan(this, all, 0, 63, 0, 0));
    }
    return scans;
  }
}
