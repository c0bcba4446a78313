package io.mfilter.stream;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The latest payloads of a stream, numbered from 1, to which frames refer. Writer and reader each
 * keep one, and drop the same payloads at the same points.
 */
final class PayloadStore {
  private final long capacity;
  private final Map<Long, byte[]> payloads = new HashMap<>();
  private long oldest = 1;
  private long next = 1;
  private long size;

  PayloadStore(long capacity) {
    this.capacity = capacity;
  }

  static long charge(long length) {
    return length + Limits.OBJECT_OVERHEAD;
  }

  boolean canHold(long length) {
    return charge(length) <= capacity;
  }

  /** Returns the number of the oldest payload that would be left after adding so many bytes. */
  long oldestAfterAdding(int length) {
    long number = oldest;
    for (long excess = size + charge(length) - capacity; excess > 0 && number < next; number++) {
      excess -= charge(Objects.requireNonNull(payloads.get(number)).length);
    }
    return number;
  }

  /** Adds a payload that it can hold, and returns its number. */
  long add(byte[] payload) {
    for (long kept = oldestAfterAdding(payload.length); oldest < kept; oldest++) {
      size -= charge(Objects.requireNonNull(payloads.remove(oldest)).length);
    }
    payloads.put(next, payload);
    size += charge(payload.length);
    return next++;
  }

  byte @Nullable [] get(long number) {
    return payloads.get(number);
  }

  long size() {
    return size;
  }
}
