package io.mfilter.transform.bcj;

import io.mfilter.error.UnsupportedDataException;
import io.mfilter.io.Bytes;
import io.mfilter.spi.Context;
import io.mfilter.spi.Encoded;
import io.mfilter.spi.Piece;
import io.mfilter.spi.Texture;
import java.io.IOException;

/** Filters one piece of code, if that makes its branches more alike. */
record CodeEncoder(BranchFilter filter, int address) implements Piece.Encoder {
  /** The filter's id and the address. */
  static final int HEADER_LENGTH = 5;

  /** A branch that comes to repeat saves a byte or two, and a frame costs about this many. */
  private static final int MIN_NEW_REPEATS = 24;

  private static final int TABLE_BITS = 13;

  @Override
  public Encoded encode(byte[] code, Context context) throws IOException {
    BranchFilter chosen = filter == BranchFilter.ARM && isThumb(code) ? BranchFilter.THUMB : filter;
    byte[] payload = new byte[HEADER_LENGTH + code.length];
    payload[0] = (byte) chosen.id;
    Bytes.put32le(payload, 1, address);
    chosen.encode(code, address, payload, HEADER_LENGTH);
    if (newRepeats(code, payload) < MIN_NEW_REPEATS) {
      throw new UnsupportedDataException("absolute targets would not make its branches alike");
    }
    return new Encoded(payload, Texture.GENERAL);
  }

  /** Whether more places look like a Thumb call than like an ARM call to somewhere near. */
  private static boolean isThumb(byte[] code) {
    int lead = 0;
    for (int at = 0; at <= code.length - 4; at += 2) {
      int word = Bytes.i32le(code, at);
      if ((word & 0xF800_F800) == 0xF800_F000) {
        lead++;
      } else if ((at & 2) == 0 && (word >>> 20 == 0xEB0 || word >>> 20 == 0xEBF)) {
        lead--;
      }
    }
    return lead > 0;
  }

  /**
   * Counts how many more of the changed places repeat an earlier one than did before. In packed
   * programs, bytecode and tables the filter gains none, or destroys some.
   */
  private static int newRepeats(byte[] code, byte[] payload) {
    int[] seenBefore = new int[1 << TABLE_BITS];
    int[] seenAfter = new int[1 << TABLE_BITS];
    int gained = 0;
    int at = 0;
    while (at <= code.length - 2 * Long.BYTES) {
      long changes = Bytes.i64le(code, at) ^ Bytes.i64le(payload, HEADER_LENGTH + at);
      if (changes == 0) {
        at += Long.BYTES;
        continue;
      }
      at += Long.numberOfTrailingZeros(changes) / Byte.SIZE;
      gained += repeats(seenAfter, Bytes.i32le(payload, HEADER_LENGTH + at));
      gained -= repeats(seenBefore, Bytes.i32le(code, at));
      at += Integer.BYTES;
    }
    return gained;
  }

  /** Only three bytes are compared, since the fourth may belong to the next instruction. */
  private static int repeats(int[] seen, int word) {
    int key = word << Byte.SIZE | 1;
    int slot = key * 0x9E3779B1 >>> (Integer.SIZE - TABLE_BITS);
    int known = seen[slot];
    seen[slot] = key;
    return known == key ? 1 : 0;
  }
}
