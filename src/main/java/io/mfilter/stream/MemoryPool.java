package io.mfilter.stream;

import io.mfilter.io.Workers;
import java.io.InterruptedIOException;

/**
 * Makes pieces take turns when they would not fit in memory together. No holder waits for more
 * while it holds some, so there is no deadlock.
 */
final class MemoryPool {
  private final long capacity;
  private long taken;

  MemoryPool(long capacity) {
    this.capacity = capacity;
  }

  /** Waits for room. More than the capacity is granted when nothing else is taken. */
  synchronized void take(long bytes) throws InterruptedIOException {
    try {
      while (taken > 0 && taken + bytes > capacity) {
        wait();
      }
    } catch (InterruptedException e) {
      throw Workers.interruption();
    }
    taken += bytes;
  }

  synchronized void giveBack(long bytes) {
    taken -= bytes;
    notifyAll();
  }
}
