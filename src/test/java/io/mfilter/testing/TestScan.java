package io.mfilter.testing;

import static io.mfilter.testing.TestJpeg.bytesOf;

import io.mfilter.codec.jpeg.HuffmanTable;
import io.mfilter.codec.jpeg.StandardTables;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Codes one scan of a {@link TestJpeg}, plainly and with none of the library's scan code. */
final class TestScan {
  private static final int[] SLOTS = {0x00, 0x10, 0x01, 0x11};

  private final TestJpeg picture;
  private final int[] components;
  private final int first;
  private final int last;
  private final int highBit;
  private final int lowBit;
  private final int[][] frequencies = new int[0x12][256];
  private final int[][] codes = new int[0x12][256];
  private final int[][] lengths = new int[0x12][256];
  private final List<Integer> runBits = new ArrayList<>();
  private ByteArrayOutputStream data = new ByteArrayOutputStream();
  private int pendingByte;
  private int pendingCount;
  private int run;
  private int acSlot;

  TestScan(TestJpeg picture, int[] components, int first, int last, int highBit, int lowBit) {
    this.picture = picture;
    this.components = components;
    this.first = first;
    this.last = last;
    this.highBit = highBit;
    this.lowBit = lowBit;
  }

  void write(short[][] coefficients, boolean ownTables, ByteArrayOutputStream out) {
    if (ownTables) {
      code(coefficients);
    }
    for (int slot : SLOTS) {
      HuffmanTable table = ownTables ? fitTable(slot) : StandardTables.forSlot(slot);
      assignCodes(slot, table);
      if (ownTables && table.symbols().length > 0) {
        out.writeBytes(TestJpeg.tableSegment(slot, table));
      }
    }
    byte[] header = bytesOf(components.length);
    for (int c : components) {
      header = Samples.join(header, bytesOf(c + 1, c == 0 ? 0 : 0x11));
    }
    header = Samples.join(header, bytesOf(first, last, highBit << 4 | lowBit));
    out.writeBytes(TestJpeg.segment(0xDA, header));
    data = out;
    code(coefficients);
  }

  /** Gives each symbol a Shannon code, with room left for the all-ones code. */
  private HuffmanTable fitTable(int slot) {
    int[] frequency = frequencies[slot];
    double total = Arrays.stream(frequency).sum() * 1.01;
    int[] counts = new int[17];
    int[] keys = IntStream.range(0, 256).filter(symbol -> frequency[symbol] > 0).toArray();
    for (int i = 0; i < keys.length; i++) {
      int length = 1;
      while (length < 16 && (long) frequency[keys[i]] << length < total) {
        length++;
      }
      counts[length]++;
      keys[i] |= length << 8;
    }
    return new HuffmanTable(slot, counts, Arrays.stream(keys).sorted().map(k -> k & 255).toArray());
  }

  private void assignCodes(int slot, HuffmanTable table) {
    int code = 0;
    int index = 0;
    for (int length = 1; length <= 16; length++, code *= 2) {
      for (int i = 0; i < table.counts()[length]; i++, index++) {
        codes[slot][table.symbols()[index]] = code++;
        lengths[slot][table.symbols()[index]] = length;
      }
    }
  }

  private void code(short[][] coefficients) {
    boolean alone = components.length == 1;
    int own = picture.sampling[components[0]];
    int wide = (picture.width * (alone ? own >> 4 : 1) - 1) / (8 * picture.maxHorizontal()) + 1;
    int high = (picture.height * (alone ? own & 15 : 1) - 1) / (8 * picture.maxVertical()) + 1;
    int[] predictors = new int[4];
    int interval = picture.restartInterval;
    int number = 0;
    for (int unit = 0; unit < wide * high; unit++) {
      if (interval > 0 && unit > 0 && unit % interval == 0) {
        pad();
        if (picture.writesRestart.test(unit / interval - 1)) {
          data.writeBytes(bytesOf(0xFF, 0xD0 + (unit / interval - 1) % 8));
        }
        Arrays.fill(predictors, 0);
      }
      for (int c : components) {
        int across = alone ? 1 : picture.sampling[c] >> 4;
        int down = alone ? 1 : picture.sampling[c] & 15;
        int stride = picture.mcusWide() * (picture.sampling[c] >> 4);
        for (int i = 0; i < across * down; i++) {
          int at = ((unit / wide * down + i / across) * stride + unit % wide * across + i % across);
          int[] block = new int[64];
          Arrays.setAll(block, k -> coefficients[c][at * 64 + TestJpeg.ZIGZAG[k]]);
          codeBlock(block, c, predictors, number++);
        }
      }
    }
    pad();
  }

  private void codeBlock(int[] block, int component, int[] predictors, int number) {
    acSlot = component == 0 ? 0x10 : 0x11;
    if (first == 0 && highBit > 0) {
      bits(block[0] >> lowBit, 1);
    } else if (first == 0) {
      value(acSlot & 1, 0, (block[0] >> lowBit) - predictors[component]);
      predictors[component] = block[0] >> lowBit;
    }
    if (last > 0 && highBit > 0) {
      refine(block, number);
    } else if (last > 0) {
      firstPass(block, number);
    }
  }

  private void firstPass(int[] block, int number) {
    int zeros = 0;
    for (int k = Math.max(1, first); k <= last; k++, zeros++) {
      if (block[k] / (1 << lowBit) != 0) {
        endRun();
        for (; zeros > 15; zeros -= 16) {
          symbol(acSlot, 0xF0);
        }
        value(acSlot, zeros, block[k] / (1 << lowBit));
        zeros = -1;
      }
    }
    boolean overshoots = picture.overshoots.test(number);
    if (zeros > 0 && (overshoots || picture.padsWithZeroRuns.test(number))) {
      endRun();
      for (; zeros > (overshoots ? 15 : 0); zeros -= 16) {
        symbol(acSlot, 0xF0);
      }
      if (overshoots && zeros > 0) {
        value(acSlot, 15, 1);
      }
    } else if (zeros > 0 && (++run >= picture.longestRun.applyAsInt(number) || first == 0)) {
      endRun();
    }
  }

  private void refine(int[] block, int number) {
    int lastNew = last;
    while (lastNew >= first && Math.abs(block[lastNew]) >> lowBit != 1) {
      lastNew--;
    }
    List<Integer> corrections = new ArrayList<>();
    int zeros = 0;
    for (int k = first; k <= last; k++) {
      int magnitude = Math.abs(block[k]) >> lowBit;
      if (magnitude > 1) {
        corrections.add(magnitude & 1);
      } else if (magnitude == 1 || (++zeros == 16 && k < lastNew)) {
        endRun();
        value(acSlot, magnitude == 1 ? zeros : 15, magnitude * Integer.signum(block[k]));
        corrections.forEach(bit -> bits(bit, 1));
        corrections.clear();
        zeros = 0;
      }
    }
    runBits.addAll(corrections);
    if (lastNew < last && ++run >= picture.longestRun.applyAsInt(number)) {
      endRun();
    }
  }

  private void endRun() {
    if (run > 0) {
      int size = 31 - Integer.numberOfLeadingZeros(run);
      symbol(acSlot, size << 4);
      bits(run, size);
      runBits.forEach(bit -> bits(bit, 1));
      runBits.clear();
      run = 0;
    }
  }

  private void value(int slot, int zeros, int value) {
    int size = 32 - Integer.numberOfLeadingZeros(Math.abs(value));
    symbol(slot, zeros << 4 | size);
    bits(value < 0 ? value - 1 : value, size);
  }

  private void symbol(int slot, int symbol) {
    frequencies[slot][symbol]++;
    bits(codes[slot][symbol], lengths[slot][symbol]);
  }

  private void pad() {
    endRun();
    bits(picture.padding.getAsInt(), -pendingCount & 7);
  }

  private void bits(int value, int count) {
    for (int i = count - 1; i >= 0; i--) {
      pendingByte = (pendingByte << 1 | (value >> i & 1)) & 0xFF;
      if (++pendingCount == 8) {
        data.write(pendingByte);
        if (pendingByte == 0xFF) {
          data.write(0);
        }
        pendingCount = 0;
      }
    }
  }
}
