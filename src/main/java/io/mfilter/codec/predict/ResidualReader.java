package io.mfilter.codec.predict;

import static io.mfilter.codec.predict.ErrorLevels.STREAMS;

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

  /** Each group of the line that holds escapes, times 2^16, plus a bit in each escape's field. */
  private final long[] overflows;

  ResidualReader(ByteReader in, int width) throws CorruptDataException {
    excess = in.slice(in.varint());
    int origin = in.position();
    for (int stream = 0; stream < STREAMS; stream++) {
      positions[stream] = in.skip(in.varint()) - origin;
      ends[stream] = in.position() - origin;
    }
    lowBit = (long) Byte.SIZE * (in.skip(in.varint()) - origin);
    lowBitEnd = (long) Byte.SIZE * (in.position() - origin);
    overflows = new long[ErrorLevels.groups(width)];
    int slack = (overflows.length + 1) * Long.BYTES;
    data = Arrays.copyOfRange(in.array(), origin, in.position() + slack);
  }

  /** Reads a line of residuals, padded to whole groups. */
  void read(int[] residuals, ErrorLevels levels) throws CorruptDataException {
    int count = unpack(residuals, levels.layouts, levels.sums);
    for (int i = 0; i < count; i++) {
      addExcess(residuals, levels, (int) (overflows[i] >> 16), (char) overflows[i]);
    }
    addLowBits(residuals, levels.layouts, levels.sums);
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

  /** Returns the number of overflows. There is no branch here, as none could be foreseen. */
  private int unpack(int[] residuals, int[] layouts, int[] sums) {
    int count = 0;
    for (int group = 0; group < layouts.length; group++) {
      int stream = ErrorLevels.stream(layouts[group]);
      int bytes = ErrorLevels.bytes(stream);
      int rests = Bytes.u16le(data, positions[stream]);
      positions[stream] += bytes;
      int width = 2 * bytes;
      int mask = (1 << width) - 1;
      int a = rests & mask;
      int b = rests >> width & mask;
      int c = rests >> 2 * width & mask;
      int d = rests >> 3 * width & mask;
      put(residuals, sums, group, a, b, c, d);
      int escapes = ErrorLevels.escapes(rests, bytes);
      overflows[count] = (long) group << 16 | escapes;
      count += -escapes >>> 31;
    }
    return count;
  }

  private void addExcess(int[] residuals, ErrorLevels levels, int group, int escapes)
      throws CorruptDataException {
    int layout = levels.layouts[group];
    int bytes = ErrorLevels.bytes(ErrorLevels.stream(layout));
    for (int left = escapes; left != 0; left &= left - 1) {
      int more = excess.varint("residual", 0, 0xFFFF >> ErrorLevels.shift(layout));
      residuals[4 * group + (Integer.numberOfTrailingZeros(left) >> bytes)] += more;
      levels.sums[group + 1] += more;
    }
  }

  private void addLowBits(int[] residuals, int[] layouts, int[] sums) {
    long bit = lowBit;
    for (int group = 0; group < layouts.length; group++) {
      int shift = ErrorLevels.shift(layouts[group]);
      if (shift > 0) {
        long low = Bytes.i64le(data, (int) (bit >>> 3)) >>> (bit & 7);
        bit += 4L * shift;
        int mask = (1 << shift) - 1;
        int a = residuals[4 * group] << shift | ((int) low & mask);
        int b = residuals[4 * group + 1] << shift | ((int) (low >>> shift) & mask);
        int c = residuals[4 * group + 2] << shift | ((int) (low >>> 2 * shift) & mask);
        int d = residuals[4 * group + 3] << shift | ((int) (low >>> 3 * shift) & mask);
        put(residuals, sums, group, a, b, c, d);
      }
    }
    lowBit = bit;
  }

  private static void put(int[] residuals, int[] sums, int group, int a, int b, int c, int d) {
    residuals[4 * group] = a;
    residuals[4 * group + 1] = b;
    residuals[4 * group + 2] = c;
    residuals[4 * group + 3] = d;
    sums[group + 1] = a + b + c + d;
  }
}
