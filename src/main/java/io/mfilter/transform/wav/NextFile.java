package io.mfilter.transform.wav;

import io.mfilter.format.tar.MemberEnd;
import io.mfilter.io.ByteSource;

/** Finds where samples really end if their stated size runs on into another file. */
final class NextFile {
  /** Enough to tell each of the files that are looked for. */
  private static final int HEAD_BYTES = 12;

  private NextFile() {}

  /**
   * Returns how many of the first {@code wanted} bytes come before the input's end, a tar header,
   * or the start of a JPEG, WAV or AIFF file.
   */
  static int within(ByteSource source, int wanted) {
    // In growing steps, so that many short files which all claim to be long cost little.
    for (long step = 256; ; step *= 16) {
      int asked = (int) Math.min(step, wanted);
      int found = search(source, asked);
      if (found < asked || asked == wanted) {
        return found;
      }
    }
  }

  private static int search(ByteSource source, int wanted) {
    int end = MemberEnd.within(source, wanted);
    int last = source.reach((long) end + HEAD_BYTES) - HEAD_BYTES;
    byte[] data = source.array();
    int base = source.index(0);
    for (int start = 0; start < last; start++) {
      // The ninth byte tells them apart: jfIf, exIf, Wave and Aiff.
      int ninth = data[base + start + 8];
      if (((ninth | 0x20) == 'i' || ninth == 'W' || ninth == 'A') && startsFile(source, start)) {
        return start;
      }
    }
    return end;
  }

  private static boolean startsFile(ByteSource source, int at) {
    return switch (source.u8(at)) {
      case 0xFF ->
          source.matches(at, "\377\330\377")
              && (source.matches(at + 6, "JFIF") || source.matches(at + 6, "Exif"));
      case 'R' -> source.matches(at, "RIFF") && source.matches(at + 8, "WAVE");
      case 'F' -> source.matches(at, "FORM") && source.matches(at + 8, "AIF");
      default -> false;
    };
  }
}
