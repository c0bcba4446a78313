package io.mfilter.codec.predict;

import static io.mfilter.codec.predict.ResidualWriter.ESCAPE;
import static io.mfilter.codec.predict.ResidualWriter.QUIET_ESCAPE;
import static io.mfilter.codec.predict.ResidualWriter.STREAMS;

import io.mfilter.error.CorruptDataException;
import io.mfilter.io.ByteReader;
import io.mfilter.io.Bytes;
import java.util.Arrays;

/** Reads what {@link ResidualWriter} wrote. */
final class ResidualReader {
  private final ByteReader excess;
  private final int[] positions = new int[STREAMS];
  private final int[] ends = new int[STREAMS];

  /** The streams, with room behind for a damaged line to run into: ends are checked by the line. */
  private final byte[] data;

  private final long lowBitEnd;
  private long lowBit;

  ResidualReader(ByteReader in, int width) throws CorruptDataException {
    excess = in.slice(in.varint());
    int origin = in.position();
    for (int stream = 0; stream < STREAMS; stream++) {
      positions[stream] = in.skip(in.varint()) - origin;
      ends[stream] = in.position() - origin;
    }
    lowBit = (long) Byte.SIZE * (in.skip(in.varint()) - origin);
    lowBitEnd = (long) Byte.SIZE * (in.position() - origin);
    int slack = (ErrorLevels.groups(width) + 1) * Long.BYTES;
    data = Arrays.copyOfRange(in.array(), origin, in.position() + slack);
  }

  /** Reads a line of residuals, padded to whole groups. */
  void read(int[] residuals, ErrorLevels levels) throws CorruptDataException {
    for (int group = 0; group < residuals.length / ErrorLevels.GROUP; group++) {
      int level = levels.level(group);
      int at = 4 * group;
      levels.record(
          group, level < ErrorLevels.QUIET ? readQuiet(residuals, at) : read(residuals, at, level));
    }
    levels.nextLine();
    boolean overran = lowBit > lowBitEnd;
    for (int stream = 0; stream < STREAMS; stream++) {
      overran |= positions[stream] > ends[stream];
    }
    if (overran) {
      throw excess.corrupt("its residuals end too early");
    }
  }

  void expectEnd() throws CorruptDataException {
    excess.expectEnd();
    if (!Arrays.equals(positions, ends) || lowBitEnd - lowBit >= Byte.SIZE) {
      throw excess.corrupt("residuals are left over");
    }
  }

  private int readQuiet(int[] residuals, int at) throws CorruptDataException {
    int packed = data[positions[0]++];
    int a = packed & 3;
    int b = (packed >> 2) & 3;
    int c = (packed >> 4) & 3;
    int d = (packed >> 6) & 3;
    if ((packed & (packed >> 1) & 0x55) != 0) {
      a = uncap(a, QUIET_ESCAPE, 0);
      b = uncap(b, QUIET_ESCAPE, 0);
      c = uncap(c, QUIET_ESCAPE, 0);
      d = uncap(d, QUIET_ESCAPE, 0);
    }
    return put(residuals, at, a, b, c, d);
  }

  private int read(int[] residuals, int at, int level) throws CorruptDataException {
    int shift = ErrorLevels.shift(level);
    int stream = ErrorLevels.stream(level, shift);
    int packed = Bytes.u16le(data, positions[stream]);
    positions[stream] += 2;
    int a = packed & 15;
    int b = (packed >> 4) & 15;
    int c = (packed >> 8) & 15;
    int d = packed >> 12;
    if ((((packed & 0x7777) + 0x1111) & packed & 0x8888) != 0) {
      a = uncap(a, ESCAPE, shift);
      b = uncap(b, ESCAPE, shift);
      c = uncap(c, ESCAPE, shift);
      d = uncap(d, ESCAPE, shift);
    }
    long low = Bytes.i64le(data, (int) (lowBit >>> 3)) >>> (lowBit & 7);
    lowBit += 4L * shift;
    int mask = (1 << shift) - 1;
    return put(
        residuals,
        at,
        a << shift | ((int) low & mask),
        b << shift | ((int) (low >>> shift) & mask),
        c << shift | ((int) (low >>> 2 * shift) & mask),
        d << shift | ((int) (low >>> 3 * shift) & mask));
  }

  private int uncap(int value, int escape, int shift) throws CorruptDataException {
    return value < escape ? value : escape + excess.varint("residual", 0, 0xFFFF >> shift);
  }

  private static int put(int[] residuals, int at, int a, int b, int c, int d) {
    residuals[at] = a;
    residuals[at + 1] = b;
    residuals[at + 2] = c;
    residuals[at + 3] = d;
    return a + b + c + d;
  }
}
