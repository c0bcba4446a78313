package io.mfilter.codec.jpeg;

import io.mfilter.io.Bytes;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;

/**
 * Finds the zigzag positions at which blocks are not zero. The coefficients are copied into bytes,
 * because only from those can four be loaded at once.
 */
final class NonZeroMasks {
  private static final int BATCH = 32;
  private static final long LOW_BITS = 0x7FFF7FFF7FFF7FFFL;

  /** Moves bits 0, 16, 32 and 48 to 56 to 59, and bits 4, 20, 36 and 52 to 60 to 63. */
  private static final long GATHER = 1L << 56 | 1L << 41 | 1L << 26 | 1L << 11;

  /** By a row of a block and one bit for each of its columns, the same as zigzag positions. */
  private static final long[] IN_ZIGZAG = new long[8 * 256];

  static {
    for (int position = 0; position < 64; position++) {
      int natural = ZigZag.natural(position);
      for (int columns = 0; columns < 256; columns++) {
        IN_ZIGZAG[natural / 8 * 256 + columns] |= (long) (columns >> (natural % 8) & 1) << position;
      }
    }
  }

  private final byte[] bytes = new byte[BATCH * 64 * Short.BYTES];
  private final ShortBuffer shorts =
      ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();

  /** Fills an array with the masks of the blocks from a given one on. */
  void find(short[] coefficients, int firstBlock, long[] masks) {
    for (int done = 0; done < masks.length; done += BATCH) {
      int count = Math.min(BATCH, masks.length - done);
      shorts.put(0, coefficients, (firstBlock + done) * 64, count * 64);
      for (int i = 0; i < count; i++) {
        masks[done + i] = ofBlock(bytes, i * 64 * Short.BYTES);
      }
    }
  }

  private static long ofBlock(byte[] bytes, int at) {
    long mask = 0;
    for (int row = 0; row < 8; row++) {
      long left = flags(Bytes.i64le(bytes, at + 16 * row));
      long right = flags(Bytes.i64le(bytes, at + 16 * row + 8));
      mask |= IN_ZIGZAG[row << 8 | (int) ((left >>> 15 | right >>> 11) * GATHER >>> 56)];
    }
    return mask;
  }

  /** Leaves only the top bit of each short, set if the short is not zero. */
  private static long flags(long four) {
    return (((four & LOW_BITS) + LOW_BITS) | four) & ~LOW_BITS;
  }
}
