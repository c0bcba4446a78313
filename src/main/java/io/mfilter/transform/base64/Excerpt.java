package io.mfilter.transform.base64;

import io.mfilter.spi.Window;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A window that is read from front to back, by indexes into its array, and reached for in steps.
 */
final class Excerpt {
  private static final int FIRST_STEP = 4096;

  /**
   * Large enough for a photo in a mail to stay whole, and small enough to decode in a 256 MB heap.
   */
  private static final int MAX_PIECE = 48 << 20;

  final byte[] bytes;
  final int start;
  private final Window window;
  private final int limit;
  private int end;
  private boolean exhausted;

  Excerpt(Window window) {
    this.window = window;
    bytes = window.array();
    start = window.offset();
    limit = (int) Math.min(window.limit(), window.unclaimed());
    end = start;
  }

  /** Whether there is a byte at an index. */
  boolean has(int index) {
    return index < end || reach(index);
  }

  /** Where the bytes end that have been reached for so far. */
  int end() {
    return end;
  }

  /** The byte at an index, or 0 past the end. */
  byte at(int index) {
    return has(index) ? bytes[index] : 0;
  }

  boolean matches(int index, String characters) {
    for (int i = 0; i < characters.length(); i++) {
      if (at(index + i) != characters.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the first of some strings that stands at an index, or null. */
  @Nullable String firstMatch(int index, List<String> strings) {
    for (String string : strings) {
      if (matches(index, string)) {
        return string;
      }
    }
    return null;
  }

  /** The length from which a run is cut at the next whole group. */
  int pieceLength() {
    return Math.min(MAX_PIECE, window.limit() / 2);
  }

  private boolean reach(int index) {
    if (!exhausted) {
      long wanted = (index - start) * 5L / 4 + FIRST_STEP;
      int readable = window.reach(Math.min(wanted, limit));
      exhausted = readable < wanted;
      end = start + readable;
    }
    return index < end;
  }
}
