package io.mfilter.format.audio;

import io.mfilter.io.ByteSource;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an audio file says about its samples. The sizes are as stated, and may be wrong.
 *
 * @param name the container's variant, such as "RF64" or "AIFF-C"
 * @param chunks how the file is divided, or null for DSF, where no chunk follows the samples
 * @param start the position of the first sample
 * @param length the bytes of samples, or {@link #UNKNOWN}
 * @param frames the frames that a header counts apart from the length, or {@link #UNKNOWN}
 */
public record AudioHeader(
    Container container,
    String name,
    @Nullable ChunkStyle chunks,
    long start,
    long length,
    long frames,
    Coding coding) {
  public static final long UNKNOWN = -1;

  /** The first four bytes of all the files that {@link #parse} knows. */
  public static final List<String> MAGICS =
      List.of("RIFF", "RIFX", "RF64", "BW64", "riff", "FORM", "caff", "FRM8", "DSD ");

  /** Returns the header of the file at position 0, or null if no samples are found there. */
  public static @Nullable AudioHeader parse(ByteSource file) {
    if (!file.has(0, 16)) {
      return null;
    }
    return switch (Chunk.idAt(file, 0)) {
      case "RIFF" -> file.matches(8, "sfbk") ? SoundFont.parse(file) : Wave.parseRiff(file);
      case "RIFX", "RF64", "BW64" -> Wave.parseRiff(file);
      case "riff" -> Wave.parseWave64(file);
      case "FORM" -> Aiff.parse(file);
      case "caff" -> Caf.parse(file);
      case "FRM8" -> Dsdiff.parse(file);
      case "DSD " -> Dsf.parse(file);
      default -> null;
    };
  }
}
