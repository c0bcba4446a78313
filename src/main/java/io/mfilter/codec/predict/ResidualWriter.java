package io.mfilter.codec.predict;

import io.mfilter.io.ByteWriter;
import io.mfilter.io.Bytes;

/**
 * Lays residuals out for an LZ compressor. Such a coder loses up to a quarter on one small residual
 * a byte, since it keeps finding short matches that cost more than they save. So each byte here
 * holds two or four, of a size known in advance, and the bits that are mere noise are kept apart.
 */
final class ResidualWriter {
  /** The streams of packed residuals: quiet groups, then the two of {@link ErrorLevels#stream}. */
  static final int STREAMS = 3;

  static final int QUIET_ESCAPE = 3;
  static final int ESCAPE = 15;

  private final byte[] packed;
  private final int[] starts;
  private final int[] ends;
  private final byte[] lowBits;
  private final ByteWriter excess = new ByteWriter();
  private int lowBitCount;

  ResidualWriter(int groups, int bits) {
    packed = new byte[5 * groups];
    starts = new int[] {0, groups, 3 * groups};
    ends = starts.clone();
    lowBits = new byte[groups * bits / 2 + 2 * Long.BYTES];
  }

  /** Writes a line of residuals that is padded with zeros to whole groups. */
  void write(int[] residuals, ErrorLevels levels) {
    for (int group = 0; group < residuals.length / ErrorLevels.GROUP; group++) {
      int a = residuals[4 * group];
      int b = residuals[4 * group + 1];
      int c = residuals[4 * group + 2];
      int d = residuals[4 * group + 3];
      int level = levels.level(group);
      levels.record(group, a + b + c + d);
      if (level < ErrorLevels.QUIET) {
        packed[ends[0]++] = (byte) pack(a, b, c, d, 2, QUIET_ESCAPE);
      } else {
        int shift = ErrorLevels.shift(level);
        int stream = ErrorLevels.stream(level, shift);
        int rests = pack(a >> shift, b >> shift, c >> shift, d >> shift, 4, ESCAPE);
        Bytes.put16le(packed, ends[stream], rests);
        ends[stream] += 2;
        if (shift > 0) {
          writeLowBits(a, b, c, d, shift);
        }
      }
    }
    levels.nextLine();
  }

  private int pack(int a, int b, int c, int d, int width, int escape) {
    if (Math.max(Math.max(a, b), Math.max(c, d)) < escape) {
      return a | b << width | c << 2 * width | d << 3 * width;
    }
    return cap(a, escape)
        | cap(b, escape) << width
        | cap(c, escape) << 2 * width
        | cap(d, escape) << 3 * width;
  }

  private int cap(int value, int escape) {
    if (value < escape) {
      return value;
    }
    excess.varint(value - escape);
    return escape;
  }

  private void writeLowBits(int a, int b, int c, int d, int shift) {
    long mask = (1L << shift) - 1;
    long bits =
        (a & mask) | (b & mask) << shift | (c & mask) << 2 * shift | (d & mask) << 3 * shift;
    int at = lowBitCount >>> 3;
    Bytes.put64le(lowBits, at, (lowBits[at] & 0xFF) | bits << (lowBitCount & 7));
    lowBitCount += 4 * shift;
  }

  /** Appends all streams, and returns about how many bytes they will take once compressed. */
  long finish(ByteWriter out) {
    int lowBytes = (lowBitCount + 7) >>> 3;
    long cost = lowBytes + append(out, excess.array(), 0, excess.size());
    for (int stream = 0; stream < STREAMS; stream++) {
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
