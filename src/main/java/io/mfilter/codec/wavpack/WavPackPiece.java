package io.mfilter.codec.wavpack;

import io.mfilter.codec.wavpack.StreamFormat.Kind;
import io.mfilter.error.CorruptDataException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/** Turns a piece of interleaved audio into a complete lossless WavPack stream, and back. */
public final class WavPackPiece {
  /** The most bytes that coding a piece needs besides its input and its output. */
  public static final int WORK_MEMORY = 8 << 20;

  private static final int MAX_GROUP_SAMPLES = 1 << 19;
  private static final int MAX_BLOCK_FRAMES = 1 << 15;

  private WavPackPiece() {}

  /**
   * Encodes one or more whole frames in the very high mode.
   *
   * @param sampleRate frames a second; it is only recorded
   * @param channelMask the speakers, or 0; it decides which channels are coded as pairs
   */
  public static byte[] encode(
      byte[] source, int offset, int length, SampleLayout layout, int sampleRate, int channelMask) {
    int frames = length / layout.frameBytes();
    if (frames < 1 || length % layout.frameBytes() != 0) {
      throw new IllegalArgumentException(length + " bytes are no whole frames of " + layout);
    }
    int longest = Math.min(MAX_BLOCK_FRAMES, MAX_GROUP_SAMPLES / layout.channels());
    int groups = (frames - 1) / longest + 1;
    int groupFrames = (frames - 1) / groups + 1;
    EncoderSettings settings =
        new EncoderSettings(Effort.VERY_HIGH, 0, null, groupFrames, true, 0, true, false, null);
    RunEncoder encoder =
        new RunEncoder(format(layout, sampleRate, channelMask), settings, 0, frames, List.of());
    int[] samples = new int[groupFrames * layout.channels()];
    for (int done = 0; done < frames; done += groupFrames) {
      int now = Math.min(groupFrames, frames - done);
      layout.unpack(
          source, offset + done * layout.frameBytes(), samples, 0, now * layout.channels());
      encoder.encode(samples, now);
    }
    int size = 0;
    for (byte[] block : encoder.blocks()) {
      size += block.length;
    }
    byte[] stream = new byte[size];
    ByteBuffer out = ByteBuffer.wrap(stream);
    for (byte[] block : encoder.blocks()) {
      out.put(block);
    }
    return stream;
  }

  /** Decodes what {@link #encode} wrote, which must fill the target range exactly. */
  public static void decode(
      byte[] stream,
      int offset,
      int length,
      SampleLayout layout,
      byte[] target,
      int targetOffset,
      int targetLength)
      throws IOException {
    StreamFormat format = format(layout, 0, 0);
    BlockGroup group = new BlockGroup(format);
    int[] samples = {};
    int at = 0;
    int written = 0;
    while (at < length) {
      int size = length - at < Block.HEADER_BYTES ? -1 : Block.lengthAt(stream, offset + at);
      if (size < 0 || size > length - at) {
        throw new CorruptDataException("WavPack data has no whole block at byte " + at);
      }
      Block block = Block.parse(stream, offset + at, size, at);
      at += size;
      group.add(block, null);
      int count = group.sampleCount();
      if (count > MAX_GROUP_SAMPLES || count * layout.bytesPerSample() > targetLength - written) {
        throw block.damaged("it holds more samples than expected");
      }
      if (group.isComplete()) {
        samples = samples.length < count ? new int[count] : samples;
        group.decode(samples);
        layout.pack(samples, 0, target, targetOffset + written, count);
        written += count * layout.bytesPerSample();
        group = new BlockGroup(format);
      }
    }
    if (written != targetLength) {
      throw new CorruptDataException(
          "WavPack data holds " + written + " bytes of audio instead of " + targetLength);
    }
  }

  private static StreamFormat format(SampleLayout layout, int sampleRate, int channelMask) {
    boolean isFloat = layout.type() == SampleType.FLOAT;
    int channels = layout.channels();
    boolean usable = channels > 2 && Integer.bitCount(channelMask) <= channels;
    return new StreamFormat(
        layout.type().isDsd() ? Kind.DSD : isFloat ? Kind.FLOAT : Kind.INTEGER,
        sampleRate > 0 ? sampleRate : StreamFormat.FALLBACK_RATE,
        channels,
        usable ? channelMask : StreamFormat.impliedMask(channels),
        List.of(),
        layout.bytesPerSample(),
        8 * layout.bytesPerSample(),
        isFloat ? StreamFormat.UNIT_EXPONENT : 0);
  }
}
