package io.mfilter.format.tar;

import io.mfilter.io.ByteSource;
import io.mfilter.io.Bytes;

/**
 * Finds the real end of a file whose header claims more bytes than it has, so that its region does
 * not run on into the next member of a tar archive.
 */
public final class MemberEnd {
  private static final int HEADER_LENGTH = 512;
  private static final int CHECKSUM_AT = 148;
  private static final int CHECKSUM_LENGTH = 8;
  private static final int MAGIC_AT = 257;
  private static final long EACH_BYTE = 0x0101010101010101L;

  private MemberEnd() {}

  /** Returns how many of the first {@code wanted} bytes precede the input's end or a tar header. */
  public static int within(ByteSource source, int wanted) {
    int readable = source.reach((long) wanted + HEADER_LENGTH);
    int lastStart = Math.min(wanted - 1, readable - HEADER_LENGTH);
    byte[] data = source.array();
    int magic = source.index(MAGIC_AT);
    for (int start = 0; start <= lastStart; start += Long.BYTES) {
      // A byte of this is zero where "us" begins, as "ustar" does.
      long differences =
          Bytes.i64le(data, magic + start) ^ 'u' * EACH_BYTE
              | Bytes.i64le(data, magic + start + 1) ^ 's' * EACH_BYTE;
      if ((differences - EACH_BYTE & ~differences & EACH_BYTE << 7) != 0) {
        for (int at = start; at <= Math.min(start + Long.BYTES - 1, lastStart); at++) {
          if (isHeader(source, at)) {
            return at;
          }
        }
      }
    }
    return Math.min(wanted, readable);
  }

  /** Tells whether a ustar, GNU or pax header with a right checksum starts at a position. */
  public static boolean isHeader(ByteSource source, long at) {
    if (!source.matches(at + MAGIC_AT, "ustar") || !source.has(at, HEADER_LENGTH)) {
      return false;
    }
    int stated = 0;
    int sum = 0;
    for (int i = CHECKSUM_AT; i < CHECKSUM_AT + CHECKSUM_LENGTH; i++) {
      int digit = source.u8(at + i);
      if (digit >= '0' && digit <= '7') {
        stated = stated * 8 + digit - '0';
      } else if (digit != ' ' && digit != 0) {
        return false;
      }
      sum += ' ' - digit;
    }
    for (int i = 0; i < HEADER_LENGTH; i++) {
      sum += source.u8(at + i);
    }
    return sum == stated;
  }
}
