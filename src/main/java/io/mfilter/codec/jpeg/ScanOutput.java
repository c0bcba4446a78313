package io.mfilter.codec.jpeg;

import io.mfilter.io.Bytes;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** Collects a scan's bits without a branch, and puts a zero after each FF as it passes them on. */
final class ScanOutput {
  private static final int BATCH = 16 << 10;

  /** The whole bytes so far, and then the byte that holds the pending bits. */
  byte[] plain;

  int length;

  /** Its low {@link #count} bits, 0 to 7 between calls, are pending. */
  long bits;

  int count;

  private final OutputStream out;
  private final int unitBytes;
  private int passed;
  private int skipped;

  ScanOutput(OutputStream out, int blocksPerUnit) {
    this.out = out;
    unitBytes = (blocksPerUnit + 1) * ScanInput.MAX_BLOCK_BYTES;
    plain = new byte[BATCH + unitBytes];
  }

  /** Writes a value of 0 to 56 bits. */
  void write(long value, int width) {
    long all = bits << width | value;
    int total = count + width;
    Bytes.put64be(plain, length, all << -total);
    length += total >> 3;
    count = total & 7;
    bits = all;
  }

  /** Writes a code from {@link HuffmanTable#codes()} and the extra bits after it. */
  void write(int code, int extra, int size) {
    write((long) (code >> 8) << size | extra, (code & 0xFF) + size);
  }

  /** Leaves out the byte that is begun but not yet complete. */
  void skipPendingByte() {
    skipped = count > 0 ? 1 : 0;
  }

  /** Makes room for some bytes and for one more unit. */
  void reserve(int bytes) {
    if (plain.length - length < bytes + unitBytes) {
      plain = Arrays.copyOf(plain, length + bytes + unitBytes);
    }
  }

  void endUnit() throws IOException {
    if (length >= BATCH) {
      drain();
    }
  }

  void writeMarker(int marker) throws IOException {
    drain();
    out.write(0xFF);
    out.write(marker);
    passed += 2;
  }

  /** Passes on all whole bytes. */
  void drain() throws IOException {
    if (length == 0) {
      return;
    }
    for (int from = skipped; from < length; ) {
      int ff = Markers.indexOfFf(plain, from, length);
      int end = Math.min(ff + 1, length);
      out.write(plain, from, end - from);
      passed += end - from;
      if (ff < length) {
        out.write(0);
        passed++;
      }
      from = end;
    }
    length = 0;
    skipped = 0;
  }

  /** The number of bytes passed on. */
  int passed() {
    return passed;
  }
}
