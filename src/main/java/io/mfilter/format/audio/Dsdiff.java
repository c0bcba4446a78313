package io.mfilter.format.audio;

import io.mfilter.codec.wavpack.SampleType;
import io.mfilter.io.ByteSource;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads Philips DSDIFF. */
final class Dsdiff {
  /** The ids of the first six speakers. */
  static final List<String> SURROUND_IDS = List.of("MLFT", "MRGT", "C   ", "LFE ", "LS  ", "RS  ");

  static final List<String> STEREO_IDS = List.of("SLFT", "SRGT");

  private static final ChunkStyle STYLE = ChunkStyle.DSDIFF;
  private static final int FIRST_CHUNK = 16;

  private Dsdiff() {}

  static @Nullable AudioHeader parse(ByteSource source) {
    ByteSource file = source.order(ByteOrder.BIG_ENDIAN);
    Chunk properties = file.matches(12, "DSD ") ? STYLE.find(file, FIRST_CHUNK, "PROP") : null;
    if (properties == null || !file.matches(properties.body(), "SND ")) {
      return null;
    }
    long first = properties.body() + 4;
    Chunk rate = STYLE.find(file, first, "FS  ");
    Chunk channels = STYLE.find(file, first, "CHNL");
    if (rate == null
        || channels == null
        || !rate.holds("FS  ", 4, file)
        || !channels.holds("CHNL", 2, file)) {
      return null;
    }
    Chunk compression = STYLE.find(file, first, "CMPR");
    boolean packed = compression != null && file.matches(compression.body(), "DST ");
    Chunk data = STYLE.find(file, FIRST_CHUNK, packed ? "DST " : "DSD ");
    if (data == null) {
      return null;
    }
    Coding coding =
        packed
            ? new Coding.Other("DST is compressed already")
            : AudioFormat.of(
                SampleType.DSD_MSB_FIRST,
                1,
                file.u16(channels.body()),
                ByteOrder.LITTLE_ENDIAN,
                Math.ceil(file.u32(rate.body()) / 8.0),
                8,
                speakers(file, channels));
    return new AudioHeader(
        Container.DSDIFF, "DSDIFF", STYLE, data.body(), data.size(), AudioHeader.UNKNOWN, coding);
  }

  private static Speakers speakers(ByteSource file, Chunk channels) {
    int mask = 0;
    int named = Math.min(file.u16(channels.body()), Speakers.NAMES.size());
    for (int end = 6; end <= 2 + 4 * named && channels.holds("CHNL", end, file); end += 4) {
      String id = Chunk.idAt(file, channels.body() + end - 4);
      int speaker = Math.max(SURROUND_IDS.indexOf(id), STEREO_IDS.indexOf(id));
      mask |= speaker < 0 ? 0 : 1 << speaker;
    }
    return Speakers.ofMask(mask);
  }
}
