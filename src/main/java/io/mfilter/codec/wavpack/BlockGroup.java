package io.mfilter.codec.wavpack;

import io.mfilter.error.CorruptDataException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The blocks that together hold every channel of a run of frames. It decodes on its own. */
public final class BlockGroup {
  private static final int SAMPLE_KIND = Flags.BYTES_MASK | Flags.FLOAT | Flags.DSD;

  /** The ints a frame that decoding a corrected stereo block takes besides its output. */
  private static final int SCRATCH_INTS = 6;

  private final List<Block> blocks = new ArrayList<>();
  private final List<BlockDecoder> decoders = new ArrayList<>();
  private final StreamFormat format;
  private int channels;
  private long codedBytes;

  /** Starts an empty group of a stream with the given format. */
  public BlockGroup(StreamFormat format) {
    this.format = format;
  }

  /** Adds the next block with audio and, for lossless decoding of a hybrid one, its correction. */
  public void add(Block block, @Nullable Block correction) throws CorruptDataException {
    Block first = blocks.isEmpty() ? block : first();
    if (block.startsGroup() != blocks.isEmpty() || !sameFrames(block, first)) {
      throw block.damaged("a block with other channels of the same samples is missing before it");
    }
    if ((block.flags() & SAMPLE_KIND) != (format.flags() & SAMPLE_KIND)) {
      throw block.damaged("its kind of samples differs from that of the first block");
    }
    channels += block.channels();
    if (channels > format.channels() || (block.endsGroup() && channels < format.channels())) {
      throw block.damaged("its channels do not add up to " + format.channels());
    }
    if (correction != null && !(sameFrames(block, correction) && sameFlags(block, correction))) {
      throw block.damaged(
          "the correction block at byte " + correction.position() + " does not belong to it");
    }
    codedBytes += block.length() + (correction == null ? 0 : correction.length());
    blocks.add(block);
    decoders.add(new BlockDecoder(block, correction));
  }

  private static boolean sameFrames(Block one, Block other) {
    return one.firstFrame() == other.firstFrame() && one.frames() == other.frames();
  }

  private static boolean sameFlags(Block one, Block other) {
    return one.flags() == other.flags();
  }

  /** Tells whether every channel has its block. */
  public boolean isComplete() {
    return channels == format.channels();
  }

  /** Returns the block with the first channels. */
  public Block first() {
    return blocks.get(0);
  }

  /** Returns the frames times the channels. */
  public int sampleCount() {
    return first().frames() * format.channels();
  }

  /** Returns the bytes that the blocks so far, all the samples and the decoder's scratch take. */
  public long memory() {
    return 2 * codedBytes
        + Integer.BYTES * (sampleCount() + (long) SCRATCH_INTS * first().frames());
  }

  /** Tells whether decoding gives exactly what was encoded. */
  public boolean isLossless() {
    return decoders.stream().allMatch(BlockDecoder::isLossless);
  }

  /** Writes {@link #sampleCount} interleaved samples to the start of {@code samples}. */
  public void decode(int[] samples) throws CorruptDataException {
    if (blocks.size() == 1) {
      decoders.get(0).decode(samples);
      return;
    }
    int frames = first().frames();
    int[] part = new int[2 * frames];
    int channel = 0;
    for (int i = 0; i < blocks.size(); i++) {
      decoders.get(i).decode(part);
      int width = blocks.get(i).channels();
      for (int within = 0; within < width; within++, channel++) {
        ChannelPlan.copyChannel(part, within, width, samples, channel, channels, frames);
      }
    }
  }
}
