package io.mfilter.error;

import java.io.IOException;

/**
 * The work needs more memory than the limit allows. Thrown before that memory is allocated.
 *
 * @since 1.0
 */
public class MemoryLimitException extends IOException {
  private static final long serialVersionUID = 1L;

  private final long needed;
  private final long limit;

  /** Takes both amounts in bytes. */
  public MemoryLimitException(long needed, long limit) {
    super("needs " + describe(needed) + " of memory, but the memory limit is " + describe(limit));
    this.needed = needed;
    this.limit = limit;
  }

  /** Returns the bytes needed at the point of failure. Later data may need more. */
  public long needed() {
    return needed;
  }

  /** Returns the limit in bytes. */
  public long limit() {
    return limit;
  }

  private static String describe(long bytes) {
    return bytes < 10 << 20 ? (bytes >> 10) + " KiB" : (bytes >> 20) + " MiB";
  }
}
