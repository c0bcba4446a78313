package io.mfilter.io;

import io.mfilter.error.MemoryLimitException;
import java.io.IOException;

/** What a codec asks before it allocates much. A transform passes {@code context::reserve}. */
@FunctionalInterface
public interface MemoryBudget {
  /**
   * States the caller's whole need, which replaces any that it stated before.
   *
   * @throws MemoryLimitException if that is more than the limit
   */
  void reserve(long bytes) throws IOException;

  /** Returns a budget that no one else shares. */
  static MemoryBudget of(long limit) {
    return bytes -> {
      if (bytes > limit) {
        throw new MemoryLimitException(bytes, limit);
      }
    };
  }

  /** Returns the default memory limit: three quarters of the heap. */
  static long defaultLimit() {
    return Runtime.getRuntime().maxMemory() / 4 * 3;
  }
}
