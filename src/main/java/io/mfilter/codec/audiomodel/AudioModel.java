package io.mfilter.codec.audiomodel;

import io.mfilter.codec.mixing.RangeCoder;
import io.mfilter.error.CorruptDataException;
import io.mfilter.io.ByteReader;
import java.util.Arrays;

/**
 * Codes interleaved integer samples of up to 32 bits, two channels at a time. The format is in
 * docs/formats/x9-audio.md, down to the order of floating-point operations.
 */
public final class AudioModel {
  /** The filters and tables of one pair of channels take less than this. */
  private static final long MODEL_MEMORY = 512 << 10;

  private AudioModel() {}

  /** The memory that {@link #encode} needs for so many samples, apart from them. */
  public static long encoderMemory(int count, int channels) {
    long codeAndCopies = 6L * count;
    return decoderMemory(count, channels) + RepeatFinder.memory(count / channels) + codeAndCopies;
  }

  /** The memory that {@link #decode} needs for so many samples, apart from them. */
  public static long decoderMemory(int count, int channels) {
    return MODEL_MEMORY + (channels > 2 ? 8L * (count / channels) : 0);
  }

  /** Encodes one or more whole frames, and spoils {@code samples}. */
  public static byte[] encode(int[] samples, int channels) {
    RangeCoder coder = RangeCoder.encoder(samples.length);
    for (int first = 0; first < channels; first += 2) {
      int width = Math.min(2, channels - first);
      int[] pair = samples;
      if (channels > 2) {
        pair = new int[samples.length / channels * width];
        copy(samples, first, channels, pair, 0, width, width);
      }
      encodePair(coder, pair, width);
    }
    return coder.finish();
  }

  /** Decodes {@code count} samples, which make whole frames, from all that is left of the code. */
  public static int[] decode(ByteReader code, int count, int channels) throws CorruptDataException {
    RangeCoder coder = RangeCoder.decoder(code.array(), code.position(), code.remaining());
    int[] samples = new int[count];
    for (int first = 0; first < channels; first += 2) {
      int width = Math.min(2, channels - first);
      int[] pair = channels > 2 ? new int[count / channels * width] : samples;
      if (!decodePair(coder, pair, width)) {
        throw code.corrupt(coder.overran() ? "it ends too early" : "a value is out of range");
      }
      if (channels > 2) {
        copy(pair, 0, width, samples, first, channels, width);
      }
    }
    if (!coder.atEnd()) {
      throw code.corrupt("its samples do not end where it does");
    }
    return samples;
  }

  private static void encodePair(RangeCoder coder, int[] pair, int width) {
    int min = pair[0];
    int max = pair[0];
    int changingBits = 0;
    for (int sample : pair) {
      min = Math.min(min, sample);
      max = Math.max(max, sample);
      changingBits |= sample ^ pair[0];
    }
    coder.codeBits(min, 32);
    coder.codeBits(max, 32);
    if (min == max) {
      return;
    }
    int shift = coder.codeBits(Integer.numberOfTrailingZeros(changingBits), 5);
    for (int i = 0; i < pair.length; i++) {
      pair[i] >>= shift;
    }
    PairModel model =
        new PairModel(coder, pair, width, new SampleRange(min >> shift, max >> shift));
    RepeatFinder finder = new RepeatFinder(pair, width);
    int frames = pair.length / width;
    for (int from = 0; from < frames; from += PairModel.BLOCK_FRAMES) {
      int to = Math.min(frames, from + PairModel.BLOCK_FRAMES);
      model.codeBlock(from, to, finder.lagOf(from, to));
    }
  }

  private static boolean decodePair(RangeCoder coder, int[] pair, int width) {
    int min = coder.codeBits(0, 32);
    int max = coder.codeBits(0, 32);
    if (min >= max) {
      Arrays.fill(pair, min);
      return min == max && !coder.overran();
    }
    int shift = coder.codeBits(0, 5);
    PairModel model =
        new PairModel(coder, pair, width, new SampleRange(min >> shift, max >> shift));
    int frames = pair.length / width;
    for (int from = 0; from < frames; from += PairModel.BLOCK_FRAMES) {
      if (!model.codeBlock(from, Math.min(frames, from + PairModel.BLOCK_FRAMES), 0)) {
        return false;
      }
    }
    int lowBits = min & ((1 << shift) - 1);
    for (int i = 0; i < pair.length; i++) {
      pair[i] = (pair[i] << shift) | lowBits;
    }
    return true;
  }

  /** Copies one or two neighbouring channels between arrays whose frames differ in width. */
  private static void copy(
      int[] source, int from, int sourceStep, int[] target, int to, int targetStep, int width) {
    for (int i = from, j = to; i < source.length; i += sourceStep, j += targetStep) {
      target[j] = source[i];
      target[j + width - 1] = source[i + width - 1];
    }
  }
}
