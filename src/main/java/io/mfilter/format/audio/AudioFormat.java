package io.mfilter.format.audio;

import static io.mfilter.codec.wavpack.StreamFormat.MAX_CHANNELS;
import static io.mfilter.codec.wavpack.StreamFormat.UNIT_EXPONENT;

import io.mfilter.codec.wavpack.SampleLayout;
import io.mfilter.codec.wavpack.SampleType;
import java.nio.ByteOrder;

/**
 * Uncompressed sound. A frame is one sample of each channel; a DSD sample is a byte of eight bits.
 *
 * @param frameRate frames a second
 * @param validBits how many of a sample's high bits are said to be in use, which may be untrue
 * @param blockFrames how many samples of one channel lie together: 1, except in DSF
 * @param floatExponent the biased exponent of a full-scale float
 */
public record AudioFormat(
    SampleLayout layout,
    int frameRate,
    int validBits,
    Speakers speakers,
    int blockFrames,
    int floatExponent)
    implements Coding {
  private static final int BATCH_SAMPLES = 1 << 15;

  /** Makes a format with interleaved channels, and floats of the usual range. */
  public AudioFormat(SampleLayout layout, int frameRate, int validBits, Speakers speakers) {
    this(layout, frameRate, validBits, speakers, 1, UNIT_EXPONENT);
  }

  /** Returns the format that a header's fields describe, or what is wrong with them. */
  static Coding of(
      SampleType type,
      long bytesPerSample,
      long channels,
      ByteOrder order,
      double frameRate,
      long validBits,
      Speakers speakers) {
    if (channels < 1 || channels > MAX_CHANNELS) {
      return new Other(channels + " channels are not within 1 to " + MAX_CHANNELS);
    }
    boolean floats = type == SampleType.FLOAT;
    if (bytesPerSample < (floats ? 4 : 1) || bytesPerSample > 4) {
      return new Other(
          8 * bytesPerSample + "-bit " + (floats ? "floats" : "samples") + " are not supported");
    }
    int bytes = (int) bytesPerSample;
    return new AudioFormat(
        new SampleLayout(type, bytes, (int) channels, order == ByteOrder.BIG_ENDIAN),
        (int) Math.max(1, Math.min(Integer.MAX_VALUE, Math.round(frameRate))),
        floats || validBits < 1 || validBits > 8L * bytes ? 8 * bytes : (int) validBits,
        speakers);
  }

  public int channels() {
    return layout.channels();
  }

  public boolean isDsd() {
    return layout.type().isDsd();
  }

  public boolean isFloat() {
    return layout.type() == SampleType.FLOAT;
  }

  /** Returns the fewest bytes that hold the same stretch of time for all channels. */
  public int unitBytes() {
    return layout.frameBytes() * blockFrames;
  }

  /** Returns how many bytes these frames take, with a last block padded to its full size. */
  public long bytesOf(long frames) {
    return (frames + blockFrames - 1) / blockFrames * unitBytes();
  }

  /** Returns how many frames to convert at a time, which is whole blocks. */
  public int batchFrames() {
    return blockFrames > 1 ? blockFrames : BATCH_SAMPLES / channels();
  }

  public AudioFormat withValidBits(int bits) {
    return new AudioFormat(layout, frameRate, bits, speakers, blockFrames, floatExponent);
  }

  public AudioFormat withSpeakers(Speakers others) {
    return new AudioFormat(layout, frameRate, validBits, others, blockFrames, floatExponent);
  }

  /** Returns the same sound, with its samples stored in another way. */
  public AudioFormat storedAs(SampleType type, boolean bigEndian, int framesOfBlock) {
    SampleLayout other = new SampleLayout(type, layout.bytesPerSample(), channels(), bigEndian);
    return new AudioFormat(other, frameRate, validBits, speakers, framesOfBlock, floatExponent);
  }

  /**
   * Reads four-byte integers as what Cool Edit and Audition store under that label: floats scaled
   * like 24-bit integers where 24 bits are stated, else like 16-bit ones.
   */
  public AudioFormat asAuditionFloats() {
    if (isFloat() || layout.bytesPerSample() != 4) {
      return this;
    }
    SampleLayout floats = new SampleLayout(SampleType.FLOAT, 4, channels(), layout.bigEndian());
    int exponent = UNIT_EXPONENT + (validBits == 24 ? 23 : 15);
    return new AudioFormat(floats, frameRate, 32, speakers, 1, exponent);
  }
}
