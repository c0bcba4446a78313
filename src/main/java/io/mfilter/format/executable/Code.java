package io.mfilter.format.executable;

/**
 * A stretch of machine code.
 *
 * @param offset where it lies in the file
 * @param address where it is loaded
 */
public record Code(long offset, long length, long address) {
  /** Beyond any file, and small enough for sums not to overflow. */
  private static final long MAX_SIZE = 1L << 48;

  boolean isSound() {
    return offset >= 0 && offset < MAX_SIZE && length > 0 && length < MAX_SIZE;
  }

  long end() {
    return offset + length;
  }
}
