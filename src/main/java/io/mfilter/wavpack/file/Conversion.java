package io.mfilter.wavpack.file;

import io.mfilter.format.audio.Container;
import org.jspecify.annotations.Nullable;

/** What a WavPack file is unpacked to. */
public enum Conversion {
  /** The file that it was made from. */
  ORIGINAL(null, false),
  /** Samples alone, stored as in WAV or DSDIFF. */
  RAW(null, false),
  /** Like {@link #RAW}, with DSD turned into PCM. */
  RAW_PCM(null, false),
  WAV(Container.WAV, false),
  WAVE64(Container.WAVE64, false),
  AIFF(Container.AIFF, true),
  AIFF_LITTLE_ENDIAN(Container.AIFF, false),
  CAF(Container.CAF, true),
  CAF_LITTLE_ENDIAN(Container.CAF, false),
  DSDIFF(Container.DSDIFF, false),
  DSF(Container.DSF, false);

  final @Nullable Container container;
  final boolean bigEndian;

  Conversion(@Nullable Container container, boolean bigEndian) {
    this.container = container;
    this.bigEndian = bigEndian;
  }

  public boolean isRaw() {
    return this == RAW || this == RAW_PCM;
  }

  public boolean namesContainer() {
    return container != null;
  }

  /** Tells whether DSD has to be decoded as PCM. */
  public boolean needsPcm() {
    return this == RAW_PCM || container != null && this != DSDIFF && this != DSF;
  }
}
