package io.mfilter.transform.base64;

import io.mfilter.spi.Piece;
import io.mfilter.spi.Region;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds ASCII85 in a PDF stream that names it as a filter, or after PostScript's opening mark. */
final class Ascii85Finder {
  static final String FILTER_NAME = "/ASCII85Decode";
  static final String OPENING = "<~";

  private static final String STREAM = "stream";
  private static final int MAX_DICTIONARY = 4096;

  /** Positions of the scan before this have been read for an earlier signature. */
  private long cleared;

  static boolean isSignature(Excerpt text) {
    return text.matches(text.start, FILTER_NAME) || text.matches(text.start, OPENING);
  }

  List<Region> detect(Excerpt text, long position) {
    if (position < cleared) {
      return List.of();
    }
    int start = text.start + OPENING.length();
    if (!text.matches(text.start, OPENING)) {
      int limit = text.start + MAX_DICTIONARY;
      while (start < limit && text.has(start) && !text.matches(start, STREAM)) {
        start++;
      }
      if (!text.matches(start, STREAM)) {
        // A later name may still have its stream within reach.
        cleared = position + MAX_DICTIONARY / 2;
        return List.of();
      }
      start += STREAM.length();
    }
    Ascii85Parser parser = new Ascii85Parser(text, start);
    boolean sound = parser.digits() >= Base64Finder.MIN_DIGITS && parser.isClosedOrFull();
    cleared = position + (parser.scannedTo() - text.start) - 1;
    return sound
        ? List.of(run(parser, start).region(start - text.start, "ASCII85", Ascii85Finder::readOn))
        : List.of();
  }

  private static @Nullable Run readOn(Excerpt text) {
    Ascii85Parser parser = new Ascii85Parser(text, text.start);
    return parser.digits() == 0 ? null : run(parser, text.start);
  }

  private static Run run(Ascii85Parser parser, int start) {
    return new Run(new Piece(parser.scannedTo() - start, parser.codec()), parser.isFull());
  }
}
