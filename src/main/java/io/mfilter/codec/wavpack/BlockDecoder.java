package io.mfilter.codec.wavpack;

import io.mfilter.error.CorruptDataException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Decodes the one or two channels of a block. */
final class BlockDecoder {
  private static final int[] NO_ERRORS = {};

  private final Block block;
  private final @Nullable Block correction;
  private final int channels;
  private final int count;

  BlockDecoder(Block block, @Nullable Block correction) {
    this.block = block;
    this.correction = correction;
    this.channels = Flags.codedChannels(block.flags());
    this.count = block.frames() * channels;
  }

  /** Tells whether decoding gives exactly what was encoded. */
  boolean isLossless() {
    boolean incomplete =
        block.has(Flags.FLOAT)
            ? FloatSamples.needsExtension(block)
            : IntegerSamples.needsExtension(block);
    return (correction != null || !block.isHybrid()) && !(incomplete && extension() == null);
  }

  /** Writes the block's frames to the start of {@code samples}. */
  void decode(int[] samples) throws CorruptDataException {
    boolean falseStereo = block.has(Flags.FALSE_STEREO);
    if (falseStereo && block.has(Flags.MONO)) {
      throw block.damaged("it claims to be both mono and stereo");
    }
    try {
      if (block.has(Flags.DSD)) {
        DsdCoder.decode(block.findOrEmpty(SubBlock.DSD), samples, count, channels);
        check(samples);
      } else {
        decodeIntegers(samples);
        check(samples);
        if (block.has(Flags.FLOAT)) {
          FloatSamples.widen(samples, count, block, extension());
        } else {
          boolean lossy = block.isHybrid() && correction == null;
          IntegerSamples.widen(samples, count, block, extension(), lossy);
        }
      }
    } catch (CorruptDataException e) {
      throw block.damaged(String.valueOf(e.getMessage()));
    }
    if (falseStereo) {
      Stereo.unfold(samples, block.frames());
    }
  }

  private void decodeIntegers(int[] samples) throws CorruptDataException {
    SubBlock stream = block.find(SubBlock.WORDS);
    if (stream == null) {
      throw new CorruptDataException(
          block.find(SubBlock.CORRECTIONS) == null
              ? "it has no bit stream"
              : "a correction file cannot be decoded alone");
    }
    Cascade cascade = Cascade.read(block);
    WordReader words = new WordReader(stream, Medians.read(block), channels);
    if (correction != null) {
      decodeCorrected(samples, words, cascade, correction);
      return;
    }
    if (block.isHybrid()) {
      words.readRounded(samples, count, ErrorLimits.read(block), null, NO_ERRORS);
    } else {
      words.readExact(samples, count);
    }
    cascade.restore(samples, count);
    separate(samples);
  }

  private void decodeCorrected(int[] samples, WordReader words, Cascade cascade, Block corrections)
      throws CorruptDataException {
    int[] errors = new int[count];
    BitSource refinement = new BitSource(corrections.findOrEmpty(SubBlock.CORRECTIONS));
    words.readRounded(samples, count, ErrorLimits.read(block), refinement, errors);
    refinement.checkEnd();
    if (block.has(Flags.CROSS_CHANNEL)) {
      cascade.restore(samples, errors, count);
    } else {
      cascade.restore(samples, count);
    }
    int[] lossy = Arrays.copyOf(samples, count);
    for (int i = 0; i < count; i++) {
      samples[i] += errors[i];
    }
    separate(samples);
    if (block.has(Flags.SHAPING)) {
      separate(lossy);
      NoiseShaper shaper = NoiseShaper.read(block, corrections);
      for (int i = 0; i < count; i++) {
        int channel = i & (channels - 1);
        int offset = shaper.nextOffset(channel);
        shaper.settle(channel, samples[i] - lossy[i]);
        samples[i] -= offset;
      }
    }
  }

  private void separate(int[] samples) {
    if (channels == 2 && block.has(Flags.JOINT_STEREO)) {
      Stereo.separate(samples, count);
    }
  }

  private void check(int[] samples) throws CorruptDataException {
    Block authority = correction == null ? block : correction;
    if (Block.sampleCheck(samples, count) != authority.storedSampleCheck()) {
      throw new CorruptDataException("its samples fail their check");
    }
  }

  private @Nullable SubBlock extension() {
    Block holder = correction == null ? block : correction;
    SubBlock plain = holder.find(SubBlock.EXTENSION);
    return plain == null ? holder.find(SubBlock.TRIMMED_EXTENSION) : plain;
  }
}
