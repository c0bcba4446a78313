package io.mfilter.transform.base64;

import static java.util.HexFormat.isHexDigit;

import io.mfilter.spi.Detector;
import io.mfilter.spi.Region;
import io.mfilter.spi.Window;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds Base64 in steps, each rarer and slower than the last: a long stretch without a character
 * that no run holds, capitals in it, a dense stretch, and near that the start of a run.
 */
final class Base64Finder implements Detector {
  /** A shorter run gains less than its frame costs. */
  static final int MIN_DIGITS = 1024;

  private static final int DENSE_LENGTH = 24;

  /** How far before a dense stretch a run can start: a short first line and its separator. */
  private static final int LEAD = 192;

  private static final int STRIDE = MIN_DIGITS - LEAD;

  /** How many starts one call considers, so that it holds back little input. */
  private static final int SPAN = 16 << 10;

  private final Ascii85Finder ascii85 = new Ascii85Finder();

  /** No run starts before this position of the scan. */
  private long cleared;

  /** Stops at the character before a long stretch, since that tells how the run is introduced. */
  @Override
  public int search(Window window, int span) {
    long skipped = Math.max(0, cleared - window.position());
    if (skipped >= span) {
      return span;
    }
    int first = window.offset() + 1;
    int end =
        window.offset() + window.reach(Math.min(span + (long) MIN_DIGITS, window.unclaimed()));
    int found =
        Characters.findStretch(
            window.array(),
            first + (int) skipped,
            first + span,
            end,
            MIN_DIGITS - 1,
            Characters.POSSIBLE);
    return Math.min(found - first, span);
  }

  @Override
  public List<Region> detect(Window window) {
    Excerpt text = new Excerpt(window);
    if (Ascii85Finder.isSignature(text)) {
      return ascii85.detect(text, window.position());
    }
    text.has(text.start + SPAN + LEAD + DENSE_LENGTH);
    int stop = Math.min(text.start + SPAN, text.end());
    int at = text.start;
    while (at < stop && mayStartRun(text, at)) {
      if (!hasCapitals(text, at)) {
        at = Characters.skip(text.bytes, at + STRIDE, text.end(), Characters.ALPHANUMERIC);
        continue;
      }
      int dense =
          Characters.findStretch(
              text.bytes, at, stop + LEAD, text.end(), DENSE_LENGTH, Characters.DENSE);
      at = Math.max(at, dense - LEAD);
      while (at < stop && at <= dense) {
        if (!startsDigit(text, at)) {
          at += characterLength(text, at);
          continue;
        }
        Base64Parser parser = new Base64Parser(text, at, false);
        if (isWorthDecoding(parser, text, at)) {
          cleared = window.position() + (at - text.start);
          return List.of(parser.run().region(at - text.start, "Base64", Base64Finder::readOn));
        }
        at = Math.max(at + 1, parser.end());
      }
    }
    cleared = window.position() + (at - text.start);
    return List.of();
  }

  /** Every JPEG starts with a slash, which JSON and URLs may escape. */
  private static boolean startsDigit(Excerpt text, int at) {
    byte first = text.bytes[at];
    if (first != '\\' && first != '%' && first != '&') {
      return Characters.is(first, Characters.DIGIT);
    }
    return text.firstMatch(at, Spelling.SLASHES) != null
        || text.firstMatch(at, Spelling.PLUSES) != null;
  }

  /** Takes an escape as one character, or its letters would pass for the first digits. */
  private static int characterLength(Excerpt text, int at) {
    if (text.bytes[at] == '%' && isHexDigit(text.at(at + 1)) && isHexDigit(text.at(at + 2))) {
      return 3;
    }
    return text.matches(at, "\\u00") ? 6 : Math.max(1, Separators.escapeLength(text, at));
  }

  /** Looks at the far end of the shortest run, to hand over to the faster search when it can. */
  private static boolean mayStartRun(Excerpt text, int at) {
    for (int i = 1; i <= DENSE_LENGTH; i++) {
      if (!Characters.is(text.at(at + MIN_DIGITS - i), Characters.POSSIBLE)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether a place that any run starting within the next {@link #STRIDE} covers has enough
   * capitals, or slashes, to be Base64. Lists of words or numbers fail this.
   */
  private static boolean hasCapitals(Excerpt text, int at) {
    int capitals = 0;
    int digits = 0;
    for (int i = at + STRIDE; i < at + STRIDE + LEAD; i++) {
      int kinds = Characters.kinds(text.bytes[i]);
      // The sign bit counts without a branch.
      capitals += -(kinds & (Characters.UPPER | Characters.SLASH | Characters.UNDERSCORE)) >>> 31;
      digits += -(kinds & Characters.DIGIT) >>> 31;
    }
    return capitals * 6 > digits;
  }

  private static boolean isWorthDecoding(Base64Parser parser, Excerpt text, int start) {
    // Much of the gain is the line breaks, so a run without any has to be longer.
    return parser.digits() >= (parser.end() - start > parser.digits() ? MIN_DIGITS : 2 * MIN_DIGITS)
        && !parser.isListOfValues()
        && new DigitSample(text.bytes, start, parser.end()).looksLikeBase64();
  }

  private static @Nullable Run readOn(Excerpt text) {
    Base64Parser parser = new Base64Parser(text, text.start, true);
    return parser.digits() == 0 ? null : parser.run();
  }
}
