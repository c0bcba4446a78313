package io.mfilter.format.audio;

import io.mfilter.codec.wavpack.SampleLayout;
import io.mfilter.codec.wavpack.SampleType;
import io.mfilter.io.ByteSource;
import org.jspecify.annotations.Nullable;

/** Reads SoundFont 2, whose instruments all lie in one run of 16-bit mono samples. */
public final class SoundFont {
  /** The "sm24" chunk, which may follow with eight more bits for each sample. */
  public static final AudioFormat LOW_BYTES = mono(SampleType.UNSIGNED, 1);

  /** Each instrument has a rate of its own, far behind the samples. */
  private static final int NOMINAL_RATE = 44100;

  private SoundFont() {}

  static @Nullable AudioHeader parse(ByteSource file) {
    Chunk samples = ChunkStyle.RIFF.find(file, 12, "smpl");
    if (samples == null) {
      return null;
    }
    return new AudioHeader(
        Container.SOUNDFONT,
        "SoundFont",
        ChunkStyle.RIFF,
        samples.body(),
        samples.size(),
        AudioHeader.UNKNOWN,
        file.matches(samples.body(), "OggS")
            ? Coding.Other.notPcm("Ogg Vorbis")
            : mono(SampleType.SIGNED, 2));
  }

  private static AudioFormat mono(SampleType type, int bytes) {
    SampleLayout layout = new SampleLayout(type, bytes, 1, false);
    return new AudioFormat(layout, NOMINAL_RATE, 8 * bytes, Speakers.customary(1));
  }
}
