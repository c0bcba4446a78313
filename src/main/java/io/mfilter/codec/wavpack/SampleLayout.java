package io.mfilter.codec.wavpack;

/**
 * How interleaved samples lie in bytes, and their conversion to the codec's ints: signed integers,
 * the bits of floats, or DSD bytes with the earliest sample in the highest bit.
 */
public record SampleLayout(SampleType type, int bytesPerSample, int channels, boolean bigEndian) {
  /** Refuses widths and channel counts that WavPack cannot hold. */
  public SampleLayout {
    int narrowest = type == SampleType.FLOAT ? 4 : 1;
    int widest = type.isDsd() ? 1 : 4;
    if (bytesPerSample < narrowest || bytesPerSample > widest) {
      throw new IllegalArgumentException(type + " samples cannot be " + bytesPerSample + " bytes");
    }
    if (channels < 1 || channels > StreamFormat.MAX_CHANNELS) {
      throw new IllegalArgumentException("WavPack cannot hold " + channels + " channels");
    }
  }

  /** Returns the bytes of one sample of every channel. */
  public int frameBytes() {
    return bytesPerSample * channels;
  }

  /** Converts {@code count} single samples from bytes to ints. */
  public void unpack(byte[] source, int offset, int[] target, int targetOffset, int count) {
    if (type.isDsd()) {
      for (int i = 0; i < count; i++) {
        target[targetOffset + i] = inTimeOrder(source[offset + i]);
      }
      return;
    }
    int width = bytesPerSample;
    int down = bigEndian ? 1 : -1;
    int flip = type == SampleType.UNSIGNED ? 0x80 : 0;
    int top = bigEndian ? offset : offset + width - 1;
    for (int i = 0; i < count; i++, top += width) {
      int sample = (byte) (source[top] ^ flip);
      if (width > 1) {
        sample = (sample << 8) | (source[top + down] & 0xff);
      }
      if (width > 2) {
        sample = (sample << 8) | (source[top + 2 * down] & 0xff);
      }
      if (width > 3) {
        sample = (sample << 8) | (source[top + 3 * down] & 0xff);
      }
      target[targetOffset + i] = sample;
    }
  }

  /** Converts {@code count} single samples from ints to bytes. */
  public void pack(int[] source, int sourceOffset, byte[] target, int offset, int count) {
    if (type.isDsd()) {
      for (int i = 0; i < count; i++) {
        target[offset + i] = (byte) inTimeOrder(source[sourceOffset + i]);
      }
      return;
    }
    int width = bytesPerSample;
    int up = bigEndian ? -1 : 1;
    int flip = type == SampleType.UNSIGNED ? 1 << (8 * width - 1) : 0;
    int bottom = bigEndian ? offset + width - 1 : offset;
    for (int i = 0; i < count; i++, bottom += width) {
      int sample = source[sourceOffset + i] ^ flip;
      target[bottom] = (byte) sample;
      if (width > 1) {
        target[bottom + up] = (byte) (sample >> 8);
      }
      if (width > 2) {
        target[bottom + 2 * up] = (byte) (sample >> 16);
      }
      if (width > 3) {
        target[bottom + 3 * up] = (byte) (sample >> 24);
      }
    }
  }

  private int inTimeOrder(int dsd) {
    return type == SampleType.DSD_LSB_FIRST ? Integer.reverse(dsd) >>> 24 : dsd & 0xff;
  }
}
