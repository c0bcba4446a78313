package io.mfilter.codec.mixing;

import java.util.Arrays;

/**
 * A binary range coder that either writes or reads, so that a model is written once for both.
 *
 * <p>Each {@code code} method takes the value to write and returns the value that was written or
 * read. A decoder ignores the argument, so a model must go on with the result.
 *
 * <p>A decoder never fails: past the end of its input it reads zeros. A model asks {@link
 * #overran()} now and then to give up early on damaged input, and {@link #atEnd()} when it is done.
 */
public final class RangeCoder {
  private static final int WINDOW_BYTES = 7;
  private static final int STEP_BYTES = 3;
  private static final int STEP_BITS = 8 * STEP_BYTES;
  private static final long WINDOW = 1L << 8 * WINDOW_BYTES;
  private static final long MIN_RANGE = WINDOW >>> STEP_BITS;

  /** The encoder ends on a number whose last bytes are zero, and leaves them out. */
  private static final int IMPLIED_BYTES = WINDOW_BYTES - STEP_BYTES;

  private final boolean decoding;
  private final int end;
  private byte[] bytes;
  private long position;
  private long range = WINDOW;

  /** Encoding: the low end of the range. Decoding: how far the input lies above that end. */
  private long low;

  private RangeCoder(boolean decoding, byte[] bytes, int position, int end) {
    this.decoding = decoding;
    this.bytes = bytes;
    this.position = position;
    this.end = end;
  }

  /** Starts writing, with room for {@code expectedLength} bytes before the buffer has to grow. */
  public static RangeCoder encoder(int expectedLength) {
    return new RangeCoder(false, new byte[Math.max(expectedLength, 64)], 0, 0);
  }

  /** Starts reading what {@link #finish()} returned. */
  public static RangeCoder decoder(byte[] bytes, int offset, int length) {
    RangeCoder coder = new RangeCoder(true, bytes, offset, offset + length);
    coder.read(WINDOW_BYTES);
    return coder;
  }

  /** Whether this coder reads. */
  public boolean decoding() {
    return decoding;
  }

  /**
   * Codes one bit.
   *
   * @param bit 0 or 1
   * @param probability the chance of a 1 in 65536ths, from 1 to 65535
   */
  public int code(int bit, int probability) {
    long split = (range >>> 16) * probability;
    // All ones where the bit is 0, which takes the upper part of the range.
    long upper = decoding ? (split - 1 - low) >> 63 : bit - 1L;
    low += (decoding ? -split : split) & upper;
    range = split + ((range - 2 * split) & upper);
    if (range < MIN_RANGE) {
      widen();
    }
    return (int) upper + 1;
  }

  /**
   * Codes the low {@code count} bits of {@code value}, 0 to 32 of them, all values alike likely.
   */
  public int codeBits(int value, int count) {
    if (count > 16) {
      int high = codeBits(value >>> 16, count - 16);
      return high << 16 | codeBits(value, 16);
    }
    int mask = (1 << count) - 1;
    range >>>= count;
    int coded = decoding ? (int) Math.min(low / range, mask) : value & mask;
    low += decoding ? -coded * range : coded * range;
    if (range < MIN_RANGE) {
      widen();
    }
    return coded;
  }

  /**
   * Begins a symbol of a larger alphabet, by cutting the range into {@code total} equal slots, at
   * most 2^24. {@link #narrow} must follow.
   *
   * @return the slot that a decoder's input lies in; 0 for an encoder
   */
  public int divide(int total) {
    range /= total;
    return decoding ? (int) Math.min(low / range, total - 1) : 0;
  }

  /** Ends a symbol that has the slots from {@code from} up to, but without, {@code to}. */
  public void narrow(int from, int to) {
    low += decoding ? -from * range : from * range;
    range *= to - from;
    if (range < MIN_RANGE) {
      widen();
    }
  }

  /** Ends an encoder and returns all that it wrote. */
  public byte[] finish() {
    low += MIN_RANGE - 1;
    write();
    return Arrays.copyOf(bytes, (int) position);
  }

  /** Whether a decoder has needed more input than it has, which only damage can cause. */
  public boolean overran() {
    return decoding && position - IMPLIED_BYTES > end;
  }

  /** Whether a decoder has used exactly its input, as it has after the last bit of a sound one. */
  public boolean atEnd() {
    return position - IMPLIED_BYTES == end;
  }

  private void widen() {
    range <<= STEP_BITS;
    if (decoding) {
      read(STEP_BYTES);
    } else {
      write();
    }
  }

  private void read(int count) {
    for (int i = 0; i < count; i++, position++) {
      low = (low << 8 | (position < end ? bytes[(int) position] & 0xFF : 0)) & (WINDOW - 1);
    }
  }

  private void write() {
    int at = (int) position;
    if (at + STEP_BYTES > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.addExact(at, at / 2));
    }
    if (low >= WINDOW) {
      int carry = at;
      do {
        bytes[--carry]++;
      } while (bytes[carry] == 0);
    }
    bytes[at] = (byte) (low >>> 48);
    bytes[at + 1] = (byte) (low >>> 40);
    bytes[at + 2] = (byte) (low >>> 32);
    position += STEP_BYTES;
    low = (low << STEP_BITS) & (WINDOW - 1);
  }
}
