package io.mfilter.codec.predict;

import io.mfilter.io.Bytes;

/**
 * Moves the samples of one plane between a straightened row and a line. The row's array has {@link
 * #SLACK} bytes to spare.
 *
 * @param first the bit at which the first sample starts
 * @param step the bits from one sample to the next
 * @param flip the bit that is inverted to make signed samples rise from zero, or 0
 */
record Field(int first, int step, int bits, boolean highFirst, int flip) {
  static final int SLACK = Integer.BYTES;

  void read(byte[] row, char[] samples, int from, int to) {
    if (!inWholeBytes()) {
      readBits(row, samples, from, to);
    } else if (bits == Byte.SIZE) {
      readBytes(row, samples, from, to);
    } else {
      readWords(row, samples, from, to);
    }
  }

  /** Writes into a row in which the field's bits are zero or already right. */
  void write(char[] samples, int from, int to, byte[] row) {
    if (!inWholeBytes()) {
      writeBits(samples, from, to, row);
    } else if (bits == Byte.SIZE) {
      writeBytes(samples, from, to, row);
    } else {
      writeWords(samples, from, to, row);
    }
  }

  private boolean inWholeBytes() {
    return (first | step | bits) % Byte.SIZE == 0;
  }

  private void readBytes(byte[] row, char[] samples, int from, int to) {
    int advance = step >> 3;
    for (int i = from, at = first >> 3; i < to; i++, at += advance) {
      samples[i] = (char) ((row[at] & 0xFF) ^ flip);
    }
  }

  private void writeBytes(char[] samples, int from, int to, byte[] row) {
    int advance = step >> 3;
    for (int i = from, at = first >> 3; i < to; i++, at += advance) {
      row[at] = (byte) (samples[i] ^ flip);
    }
  }

  private void readWords(byte[] row, char[] samples, int from, int to) {
    int advance = step >> 3;
    for (int i = from, at = first >> 3; i < to; i++, at += advance) {
      samples[i] = (char) ((highFirst ? Bytes.u16be(row, at) : Bytes.u16le(row, at)) ^ flip);
    }
  }

  private void writeWords(char[] samples, int from, int to, byte[] row) {
    int advance = step >> 3;
    for (int i = from, at = first >> 3; i < to; i++, at += advance) {
      if (highFirst) {
        Bytes.put16be(row, at, samples[i] ^ flip);
      } else {
        Bytes.put16le(row, at, samples[i] ^ flip);
      }
    }
  }

  private void readBits(byte[] row, char[] samples, int from, int to) {
    int mask = (1 << bits) - 1;
    for (int i = from, bit = first; i < to; i++, bit += step) {
      int word =
          highFirst
              ? Bytes.i32be(row, bit >> 3) >>> (Integer.SIZE - bits - (bit & 7))
              : Bytes.i32le(row, bit >> 3) >>> (bit & 7);
      samples[i] = (char) ((word & mask) ^ flip);
    }
  }

  // Byte by byte, since a wide load would stall on the overlapping store before it.
  private void writeBits(char[] samples, int from, int to, byte[] row) {
    for (int i = from, bit = first; i < to; i++, bit += step) {
      int sample = samples[i] ^ flip;
      int word =
          highFirst
              ? Integer.reverseBytes(sample << (Integer.SIZE - bits - (bit & 7)))
              : sample << (bit & 7);
      int at = bit >> 3;
      row[at] |= (byte) word;
      row[at + 1] |= (byte) (word >> 8);
      row[at + 2] |= (byte) (word >> 16);
    }
  }
}
