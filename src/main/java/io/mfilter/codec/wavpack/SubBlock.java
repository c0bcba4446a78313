package io.mfilter.codec.wavpack;

import java.util.Arrays;

/** One tagged item of a block. */
public final class SubBlock {
  static final int TERMS = 0x02;
  static final int WEIGHTS = 0x03;
  static final int HISTORY = 0x04;
  static final int MEDIANS = 0x05;
  static final int HYBRID_PROFILE = 0x06;
  static final int SHAPING = 0x07;
  static final int FLOAT_INFO = 0x08;
  static final int INTEGER_INFO = 0x09;
  static final int WORDS = 0x0a;
  static final int CORRECTIONS = 0x0b;
  static final int EXTENSION = 0x0c;
  static final int CHANNELS = 0x0d;
  static final int DSD = 0x0e;
  static final int SAMPLE_RATE = 0x27;
  static final int CHANNEL_IDENTITIES = 0x2b;
  static final int TRIMMED_EXTENSION = 0x2c;
  static final int CHECKSUM = 0x2f;

  /** The bit of an id that lets a decoder skip an item which it does not know. */
  static final int OPTIONAL = 0x20;

  static final int ODD_LENGTH = 0x40;
  static final int LONG_LENGTH = 0x80;

  private final int id;
  private final byte[] data;
  private final int offset;
  private final int length;

  /** Wraps part of an array without copying it. */
  public SubBlock(int id, byte[] data, int offset, int length) {
    this.id = id;
    this.data = data;
    this.offset = offset;
    this.length = length;
  }

  /** Returns an item that holds the low byte of each value. */
  public static SubBlock ofBytes(int id, int... values) {
    byte[] data = new byte[values.length];
    for (int i = 0; i < values.length; i++) {
      data[i] = (byte) values[i];
    }
    return new SubBlock(id, data, 0, data.length);
  }

  static SubBlock ofShorts(int id, int... values) {
    byte[] data = new byte[2 * values.length];
    for (int i = 0; i < values.length; i++) {
      data[2 * i] = (byte) values[i];
      data[2 * i + 1] = (byte) (values[i] >> 8);
    }
    return new SubBlock(id, data, 0, data.length);
  }

  /** Returns the id without its length bits. */
  public int id() {
    return id;
  }

  /** Returns the length of the content in bytes. */
  public int length() {
    return length;
  }

  /** Returns a little-endian number of up to four bytes; bytes past the end count as zero. */
  public int number(int at, int bytes) {
    int value = 0;
    for (int i = Math.min(at + bytes, length) - 1; i >= at; i--) {
      value = (value << 8) | (data[offset + i] & 0xff);
    }
    return value;
  }

  /** Returns a copy of the content. */
  public byte[] toByteArray() {
    return Arrays.copyOfRange(data, offset, offset + length);
  }

  /** Returns the number that the signed logarithm in the 16-bit word {@code index} stands for. */
  int signedLog(int index) {
    return Logs.exp((short) number(2 * index, 2));
  }

  void copyTo(byte[] target, int at) {
    System.arraycopy(data, offset, target, at, length);
  }
}
