package io.mfilter.codec.predict;

import io.mfilter.io.ByteWriter;
import io.mfilter.io.Bytes;

/**
 * Lays residuals out for an LZ compressor. Such a coder loses up to a quarter on one small residual
 * a byte, since it keeps finding short matches that cost more than they save. So each byte here
 * holds two or four, of a size known in advance, and the bits that are mere noise are kept apart.
 */
final class ResidualWriter {
  /** The most that the lengths of the five streams take. */
  private static final int LENGTH_FIELDS = 25;

  private final byte[] packed;
  private final int[] starts;
  private final int[] ends;
  private final byte[] lowBits;
  private final ByteWriter excess = new ByteWriter();
  private int lowBitCount;

  /** The groups of the line in which a residual did not fit. */
  private final int[] overflows;

  ResidualWriter(int width, int lines, int bits) {
    overflows = new int[ErrorLevels.groups(width)];
    int groups = overflows.length * lines;
    packed = new byte[5 * groups + 1];
    starts = new int[] {0, groups + 1, 3 * groups + 1};
    ends = starts.clone();
    lowBits = new byte[groups * bits / 2 + 2 * Long.BYTES];
  }

  /** Writes a line of residuals that is padded with zeros to whole groups. */
  void write(int[] residuals, ErrorLevels levels) {
    int count = pack(residuals, levels.layouts, levels.sums);
    for (int i = 0; i < count; i++) {
      writeExcess(residuals, overflows[i], levels.layouts[overflows[i]]);
    }
    writeLowBits(residuals, levels.layouts);
    levels.nextLine();
  }

  /** Returns the number of overflows. There is no branch here, as none could be foreseen. */
  private int pack(int[] residuals, int[] layouts, int[] sums) {
    int count = 0;
    for (int group = 0; group < layouts.length; group++) {
      int a = residuals[4 * group];
      int b = residuals[4 * group + 1];
      int c = residuals[4 * group + 2];
      int d = residuals[4 * group + 3];
      sums[group + 1] = a + b + c + d;
      int shift = ErrorLevels.shift(layouts[group]);
      int stream = ErrorLevels.stream(layouts[group]);
      int bytes = ErrorLevels.bytes(stream);
      int width = 2 * bytes;
      int escape = (1 << width) - 1;
      int rests = atMost(d >> shift, escape);
      rests = rests << width | atMost(c >> shift, escape);
      rests = rests << width | atMost(b >> shift, escape);
      rests = rests << width | atMost(a >> shift, escape);
      Bytes.put16le(packed, ends[stream], rests);
      ends[stream] += bytes;
      overflows[count] = group;
      count += -ErrorLevels.escapes(rests, bytes) >>> 31;
    }
    return count;
  }

  /** The JIT makes a branch of Math.min where it has seen one side mostly. */
  private static int atMost(int value, int most) {
    int over = value - most;
    return most + (over & over >> 31);
  }

  private void writeExcess(int[] residuals, int group, int layout) {
    int shift = ErrorLevels.shift(layout);
    int escape = ErrorLevels.escape(layout);
    int found = 0;
    for (int i = 0; i < ErrorLevels.GROUP; i++) {
      found |= (escape - 1 - (residuals[4 * group + i] >> shift)) >>> 31 << i;
    }
    for (; found != 0; found &= found - 1) {
      excess.varint(
          (residuals[4 * group + Integer.numberOfTrailingZeros(found)] >> shift) - escape);
    }
  }

  private void writeLowBits(int[] residuals, int[] layouts) {
    int count = lowBitCount;
    long pending = lowBits[count >>> 3] & 0xFF;
    for (int group = 0; group < layouts.length; group++) {
      int shift = ErrorLevels.shift(layouts[group]);
      if (shift > 0) {
        int mask = (1 << shift) - 1;
        long first = (residuals[4 * group] & mask) | (residuals[4 * group + 1] & mask) << shift;
        long second =
            (residuals[4 * group + 2] & mask) | (residuals[4 * group + 3] & mask) << shift;
        pending |= (first | second << 2 * shift) << (count & 7);
        Bytes.put64le(lowBits, count >>> 3, pending);
        pending >>>= ((count & 7) + 4 * shift) & ~7;
        count += 4 * shift;
      }
    }
    lowBitCount = count;
  }

  /** Appends all streams, and returns about how many bytes they will take once compressed. */
  long finish(ByteWriter out) {
    int lowBytes = (lowBitCount + 7) >>> 3;
    int packedBytes = ends[0] + ends[1] + ends[2] - starts[1] - starts[2];
    out.makeRoom(excess.size() + packedBytes + lowBytes + LENGTH_FIELDS);
    long cost = lowBytes + append(out, excess.array(), 0, excess.size());
    for (int stream = 0; stream < ErrorLevels.STREAMS; stream++) {
      cost += append(out, packed, starts[stream], ends[stream]);
    }
    out.varint(lowBytes).bytes(lowBits, 0, lowBytes);
    return cost;
  }

  private static long append(ByteWriter out, byte[] stream, int from, int to) {
    out.varint(to - from).bytes(stream, from, to - from);
    int step = 1 + (to - from) / 8192;
    int[] counts = new int[256];
    for (int at = from; at < to; at += step) {
      counts[stream[at] & 0xFF]++;
    }
    return step * BitCost.entropyBytes(counts, 0);
  }
}
