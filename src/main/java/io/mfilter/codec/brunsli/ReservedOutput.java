package io.mfilter.codec.brunsli;

import io.mfilter.error.UnsupportedDataException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** Collects a restored JPEG, whose length no Brunsli file states, within the memory limit. */
final class ReservedOutput extends OutputStream {
  private static final int LONGEST = Integer.MAX_VALUE - 8;

  private final Reservation memory;
  private byte[] bytes = {};
  private int size;

  ReservedOutput(Reservation memory, long expectedLength) throws IOException {
    this.memory = memory;
    growTo(expectedLength);
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] source, int offset, int length) throws IOException {
    if (length > LONGEST - size) {
      throw new UnsupportedDataException("the JPEG is longer than 2 GiB");
    }
    if (length > bytes.length - size) {
      growTo(size + (long) Math.max(length, size / 2));
    }
    System.arraycopy(source, offset, bytes, size, length);
    size += length;
  }

  byte[] toByteArray() {
    return Arrays.copyOf(bytes, size);
  }

  private void growTo(long wanted) throws IOException {
    int capacity = (int) Math.min(wanted, LONGEST);
    memory.add(2L * (capacity - bytes.length));
    bytes = Arrays.copyOf(bytes, capacity);
  }
}
