package io.mfilter.transform.wav;

import io.mfilter.format.tar.MemberEnd;
import io.mfilter.io.ByteSource;
import io.mfilter.io.Bytes;

/** Finds where samples really end if their stated size runs on into another file. */
final class NextFile {
  /** Enough to tell each of the files that are looked for. */
  private static final int HEAD_BYTES = 12;

  private static final long EACH_BYTE = 0x0101010101010101L;
  private static final long LOWER_CASE = 0x20 * EACH_BYTE;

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
    int readable = source.reach((long) end + 2 * HEAD_BYTES);
    byte[] data = source.array();
    int base = source.index(0);
    // Each of these files has the letters "if" among its first bytes: JFIF, Exif, RIFF and AIFF.
    for (int at = 0; at <= readable - Long.BYTES - 1; at += Long.BYTES) {
      long differences =
          (Bytes.i64le(data, base + at) | LOWER_CASE) ^ 'i' * EACH_BYTE
              | (Bytes.i64le(data, base + at + 1) | LOWER_CASE) ^ 'f' * EACH_BYTE;
      if ((differences - EACH_BYTE & ~differences & EACH_BYTE << 7) != 0) {
        int last = Math.min(at + Long.BYTES, end);
        for (int start = Math.max(0, at - HEAD_BYTES); start < last; start++) {
          if (startsFile(source, start)) {
            return start;
          }
        }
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
