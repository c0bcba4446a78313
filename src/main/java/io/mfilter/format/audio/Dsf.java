package io.mfilter.format.audio;

import io.mfilter.codec.wavpack.SampleType;
import io.mfilter.io.ByteSource;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads Sony DSF, whose channels take turns in blocks. */
public final class Dsf {
  /** The bytes of one channel that lie together. */
  public static final int BLOCK_FRAMES = 4096;

  /** The format names six, but WavPack writes more. */
  static final int MAX_CHANNELS = 64;

  static final int FILE_CHUNK_LENGTH = 28;
  static final int FORMAT_CHUNK_LENGTH = 52;
  static final int CHUNK_HEADER_LENGTH = 12;
  static final int HEADER_LENGTH = FILE_CHUNK_LENGTH + FORMAT_CHUNK_LENGTH + CHUNK_HEADER_LENGTH;

  /** The speakers of channel types 1 to 7. */
  static final List<Integer> MASKS = List.of(0x04, 0x03, 0x07, 0x33, 0x0F, 0x37, 0x3F);

  private Dsf() {}

  static @Nullable AudioHeader parse(ByteSource file) {
    int dataChunk = HEADER_LENGTH - CHUNK_HEADER_LENGTH;
    if (!file.matches(FILE_CHUNK_LENGTH, "fmt ")
        || !file.matches(dataChunk, "data")
        || !file.has(0, HEADER_LENGTH)) {
      return null;
    }
    long size = file.i64(dataChunk + 4);
    long bits = file.i64(64);
    return new AudioHeader(
        Container.DSF,
        "DSF",
        null,
        HEADER_LENGTH,
        size > CHUNK_HEADER_LENGTH && size <= ChunkStyle.MAX_SIZE
            ? size - CHUNK_HEADER_LENGTH
            : AudioHeader.UNKNOWN,
        bits >= 0 && bits <= ChunkStyle.MAX_SIZE ? (bits + 7) / 8 : AudioHeader.UNKNOWN,
        coding(file));
  }

  private static Coding coding(ByteSource file) {
    if (file.i32(44) != 0 || file.i32(72) != BLOCK_FRAMES) {
      return new Coding.Other("it is not raw DSD in blocks of " + BLOCK_FRAMES + " bytes");
    }
    long channels = file.u32(52);
    if (channels > MAX_CHANNELS) {
      return new Coding.Other(channels + " channels are too many for DSF");
    }
    int channelType = file.i32(48);
    int mask = channelType >= 1 && channelType <= MASKS.size() ? MASKS.get(channelType - 1) : 0;
    SampleType type = file.i32(60) == 1 ? SampleType.DSD_LSB_FIRST : SampleType.DSD_MSB_FIRST;
    double rate = Math.ceil(file.u32(56) / 8.0);
    Coding coding = AudioFormat.of(type, 1, channels, file.order(), rate, 8, Speakers.ofMask(mask));
    return coding instanceof AudioFormat dsd ? dsd.storedAs(type, false, BLOCK_FRAMES) : coding;
  }

  /** Turns whole sets of blocks into frames, in place. */
  public static void interleave(byte[] bytes, int length, int channels) {
    transpose(bytes, length, channels, BLOCK_FRAMES);
  }

  /** Turns frames into whole sets of blocks, in place. */
  public static void deinterleave(byte[] bytes, int length, int channels) {
    transpose(bytes, length, BLOCK_FRAMES, channels);
  }

  private static void transpose(byte[] bytes, int length, int rows, int columns) {
    byte[] set = new byte[rows * columns];
    for (int start = 0; start < length; start += set.length) {
      System.arraycopy(bytes, start, set, 0, set.length);
      for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
          bytes[start + column * rows + row] = set[row * columns + column];
        }
      }
    }
  }
}
