package io.mfilter.codec.lepton;

import io.mfilter.io.ByteWriter;
import java.io.OutputStream;

/**
 * Collects bytes up to a limit and drops the rest, as Lepton does to restore a JPEG that was cut
 * off.
 */
final class ClippedOutput extends OutputStream {
  private final ByteWriter bytes;
  private final int limit;
  private int heldBack;

  ClippedOutput(int limit) {
    this(limit, new ByteWriter());
  }

  private ClippedOutput(int limit, ByteWriter bytes) {
    this.limit = limit;
    this.bytes = bytes;
  }

  /** Returns one whose {@link #array} is exactly as long as its limit. */
  static ClippedOutput preallocated(int limit) {
    return new ClippedOutput(limit, new ByteWriter(limit));
  }

  /** Keeps the last bytes below the limit free. */
  void holdBack(int count) {
    heldBack = count;
  }

  @Override
  public void write(int value) {
    if (!isFull()) {
      bytes.u8(value);
    }
  }

  @Override
  public void write(byte[] source, int offset, int length) {
    bytes.bytes(source, offset, Math.min(length, limit - heldBack - size()));
  }

  boolean isFull() {
    return size() == limit - heldBack;
  }

  int size() {
    return bytes.size();
  }

  byte[] array() {
    return bytes.array();
  }
}
