package io.mfilter.format.audio;

import io.mfilter.codec.wavpack.SampleType;
import io.mfilter.io.ByteSource;
import org.jspecify.annotations.Nullable;

/** Reads WAV in its RIFF, RIFX, RF64 and BW64 forms, and Wave64, which has the same chunks. */
final class Wave {
  static final int PCM = 1;
  static final int FLOAT = 3;
  static final int EXTENSIBLE = 0xFFFE;

  static final String RIFF_GUID = "riff.\221\317\021\245\326(\333\004\301\0\0";

  /** What follows the four letters in Wave64's other GUIDs. */
  static final String GUID_TAIL = "\363\254\323\021\214\321\0\300O\216\333\212";

  private static final int FORMAT_LENGTH = 16;
  private static final int EXTENSIBLE_LENGTH = 28;

  private Wave() {}

  static @Nullable AudioHeader parseRiff(ByteSource file) {
    if (!file.matches(8, "WAVE")) {
      return null;
    }
    String magic = Chunk.idAt(file, 0);
    ChunkStyle style = magic.equals("RIFX") ? ChunkStyle.IFF : ChunkStyle.RIFF;
    return parse(file, Container.WAV, magic.equals("RIFF") ? "WAV" : magic, style, 12);
  }

  static @Nullable AudioHeader parseWave64(ByteSource file) {
    return file.matches(0, RIFF_GUID) && file.matches(24, "wave" + GUID_TAIL)
        ? parse(file, Container.WAVE64, "Wave64", ChunkStyle.WAVE64, 40)
        : null;
  }

  private static @Nullable AudioHeader parse(
      ByteSource file, Container container, String name, ChunkStyle style, int first) {
    Chunk format = style.find(file, first, "fmt ");
    if (format == null || !format.holds("fmt ", FORMAT_LENGTH, file)) {
      return null;
    }
    Chunk data = style.find(file, first, "data");
    if (data == null) {
      return null;
    }
    long length = data.size();
    Chunk sizes = style.at(file, first);
    if (length == AudioHeader.UNKNOWN && sizes != null && sizes.holds("ds64", 16, file)) {
      long stated = file.i64(sizes.body() + 8);
      length = stated > 0 && stated <= ChunkStyle.MAX_SIZE ? stated : length;
    }
    Coding coding = coding(file.order(style.order()), format);
    return new AudioHeader(
        container, name, style, data.body(), length, AudioHeader.UNKNOWN, coding);
  }

  private static Coding coding(ByteSource file, Chunk format) {
    long at = format.body();
    int tag = file.u16(at);
    int channels = file.u16(at + 2);
    int frameBytes = file.u16(at + 12);
    int bits = file.u16(at + 14);
    int bytes = (bits + 7) / 8;
    if (channels > 0 && frameBytes % channels == 0) {
      bytes = Math.max(bytes, frameBytes / channels);
    }
    Speakers speakers = Speakers.customary(channels);
    if (tag == EXTENSIBLE && format.holds("fmt ", EXTENSIBLE_LENGTH, file)) {
      bits = file.u16(at + 18) == 0 ? bits : file.u16(at + 18);
      speakers = Speakers.ofMask(file.i32(at + 20));
      // The tag starts a GUID, of which RIFX writers swap either two bytes or four.
      tag = file.u16(at + 24) | file.u16(at + 26);
    }
    if (tag != PCM && tag != FLOAT) {
      return Coding.Other.notPcm(nameOf(tag));
    }
    SampleType integers = bytes == 1 ? SampleType.UNSIGNED : SampleType.SIGNED;
    SampleType type = tag == FLOAT ? SampleType.FLOAT : integers;
    Coding coding =
        AudioFormat.of(
            type, bytes, channels, file.order(), (double) file.u32(at + 4), bits, speakers);
    boolean byAudition = format.holds("fmt ", 20, file) && file.u16(at + 16) == 2;
    return byAudition && coding instanceof AudioFormat pcm ? pcm.asAuditionFloats() : coding;
  }

  private static String nameOf(int tag) {
    return switch (tag) {
      case 0x02 -> "Microsoft ADPCM";
      case 0x06 -> "A-law";
      case 0x07 -> "mu-law";
      case 0x11 -> "IMA ADPCM";
      case 0x31 -> "GSM 6.10";
      case 0x50 -> "MPEG audio";
      case 0x55 -> "MP3";
      case 0x2000 -> "AC-3";
      default -> "WAV format 0x" + Integer.toHexString(tag);
    };
  }
}
