package io.mfilter.transform.base64;

import io.mfilter.spi.Piece;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Follows one run of Base64 from line to line.
 *
 * <p>A stray word taken in at the front would shift every byte after it, so a line joins the next
 * only where the lines are regular, or where the digits so far are whole groups of four.
 */
final class Base64Parser {
  /** No ordinary word is this long. */
  private static final int LONG_LINE = 32;

  private static final int MAX_SHORT_FIRST_LINE = 128;
  private static final int MIN_QUOTED_PRINTABLE_LINE = 70;
  private static final int MAX_QUOTED_PRINTABLE_LINE = 75;

  private final Excerpt text;
  private final int start;
  private final boolean continued;
  private final Layout layout;
  private int plainKinds = Characters.ALPHANUMERIC;
  private @Nullable String plus;
  private @Nullable String slash;
  private int scannedTo;
  private int lines;
  private int width;
  private int lastLine;
  private int digits;
  private int end;
  private int raggedBreaks;
  private int breaksWithSpareBits;

  /**
   * Reads the run that starts at an index.
   *
   * @param continued whether a piece of the same run ends there
   */
  Base64Parser(Excerpt text, int start, boolean continued) {
    this.text = text;
    this.start = start;
    this.continued = continued;
    layout = new Layout(text.bytes);
    lastLine = scanLine(start);
    digits = lastLine;
    end = scannedTo;
    for (int next = nextLine(); next > 0; next = nextLine()) {
      lastLine = next;
      digits += next;
      lines++;
    }
  }

  int digits() {
    return digits;
  }

  /** The index after the last digit. */
  int end() {
    return end;
  }

  /** Whether every line ends as an unpadded value of its own does, as in a list of hashes. */
  boolean isListOfValues() {
    return raggedBreaks >= 8 && breaksWithSpareBits == 0;
  }

  Run run() {
    Spelling spelling = Spelling.of(plus == null ? "+" : plus, slash == null ? "/" : slash);
    Base64Codec codec =
        new Base64Codec(spelling, layout.finish(lastLine), digits, raggedBreaks > 1);
    return new Run(new Piece(end - start, codec), end - start >= text.pieceLength());
  }

  /** Takes in the separator and the next line, and returns its digits; 0 where the run ends. */
  private int nextLine() {
    int from = end;
    int to = Separators.end(text, from);
    boolean full = from - start >= text.pieceLength() && digits % 4 == 0;
    if (to == from || full) {
      return 0;
    }
    int next = scanLine(to);
    int nextEnd = scannedTo;
    if (next == 0 || !joins(from, to, next, nextEnd)) {
      return 0;
    }
    if (lastLine % 4 != 0) {
      raggedBreaks++;
      int spareMask = (1 << lastLine * 6 % 8) - 1;
      breaksWithSpareBits += (Base64Codec.valueOf(text.bytes[from - 1]) & spareMask) == 0 ? 0 : 1;
    }
    layout.add(lastLine, from, to);
    width = Math.max(width, Math.max(lastLine, next));
    end = nextEnd;
    return next;
  }

  private boolean joins(int from, int to, int next, int nextEnd) {
    boolean wholeGroups = digits % 4 == 0;
    if (lines > 0) {
      boolean sameSeparator = layout.isLastSeparator(from, to);
      return lastLine == width
          ? next == width
              || (sameSeparator && (next < width || (wholeGroups && width >= LONG_LINE)))
          : sameSeparator && wholeGroups && Math.max(lastLine, next) >= LONG_LINE;
    }
    // Elsewhere than in quoted-printable text, "=" is padding and ends the run.
    if (text.bytes[from] == '='
        && (next < MIN_QUOTED_PRINTABLE_LINE || next > MAX_QUOTED_PRINTABLE_LINE)) {
      return false;
    }
    if (continued || lastLine == next) {
      return true;
    }
    if (lastLine > next) {
      return wholeGroups && lastLine >= LONG_LINE;
    }
    int again = Separators.end(text, nextEnd);
    return lastLine <= MAX_SHORT_FIRST_LINE
        && isIntroduced(text.bytes[to - 1])
        && Arrays.equals(text.bytes, from, to, text.bytes, nextEnd, again);
  }

  /** Whether the first line is short because a name stands before it, as in a vCard. */
  private boolean isIntroduced(byte lastOfSeparator) {
    if (start == text.start) {
      return false;
    }
    byte before = text.bytes[start - 1];
    return before == ' '
        ? lastOfSeparator == ' ' && start - 2 >= text.start && text.bytes[start - 2] == ':'
        : ":,>\"'([=".indexOf(before) >= 0;
  }

  /** Counts the digits from an index on, up to a whole group past the length of a piece. */
  private int scanLine(int from) {
    int room = Math.max(1, start + text.pieceLength() - from);
    int most = room + (-(digits + room) & 3);
    int at = from;
    int count = 0;
    while (count < most && text.has(at)) {
      int stop = Math.min(text.end(), at + most - count);
      int plainEnd = Characters.skip(text.bytes, at, stop, plainKinds);
      count += plainEnd - at;
      at = plainEnd;
      if (at < stop) {
        String digit = text.bytes[at] <= ' ' ? null : specialDigit(at);
        if (digit == null) {
          break;
        }
        plainKinds |= Characters.kinds(text.bytes[at]) & Characters.SYMBOL;
        count++;
        at += digit.length();
      }
    }
    scannedTo = at;
    return count;
  }

  /** Returns the digit 62 or 63 that stands at an index. The first spelling of each holds. */
  private @Nullable String specialDigit(int at) {
    String found = match(at, slash, Spelling.SLASHES);
    if (found != null) {
      slash = found;
      return found;
    }
    found = match(at, plus, Spelling.PLUSES);
    plus = found == null ? plus : found;
    return found;
  }

  private @Nullable String match(int at, @Nullable String known, List<String> spellings) {
    if (known != null) {
      return text.matches(at, known) ? known : null;
    }
    return text.firstMatch(at, spellings);
  }
}
