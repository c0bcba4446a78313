package io.mfilter.transform.base64;

/**
 * Follows a run of ASCII85 characters and white space. Whether its groups are sound is seen later.
 */
final class Ascii85Parser {
  private final Excerpt text;
  private final Layout layout;
  private final int cut;
  private int at;
  private int digits;
  private int zeroGroups;
  private int lastLine;

  Ascii85Parser(Excerpt text, int start) {
    this.text = text;
    layout = new Layout(text.bytes);
    cut = start + text.pieceLength();
    at = start;
    while (true) {
      int lineStart = at;
      scanLine();
      lastLine = at - lineStart;
      int lineEnd = at;
      while (at < cut + Ascii85Codec.GROUP && Characters.isSpace(text.at(at))) {
        at++;
      }
      if (at == lineEnd) {
        return;
      }
      layout.add(lastLine, lineEnd, at);
    }
  }

  int digits() {
    return digits;
  }

  int scannedTo() {
    return at;
  }

  boolean isFull() {
    return at >= cut;
  }

  /** Ordinary text is made of the same characters, so only the closing mark shows a real run. */
  boolean isClosedOrFull() {
    return isFull() || text.at(at) == '~';
  }

  Ascii85Codec codec() {
    return new Ascii85Codec(layout.finish(lastLine), digits, zeroGroups);
  }

  private void scanLine() {
    byte[] bytes = text.bytes;
    while (text.has(at) && (at < cut || (digits - zeroGroups) % Ascii85Codec.GROUP != 0)) {
      int stop = Math.min(text.end(), Math.max(cut, at + 1));
      int end = at;
      while (end < stop && (char) (bytes[end] - Ascii85Codec.ZERO) < Ascii85Codec.BASE) {
        end++;
      }
      if (end == at) {
        if (bytes[at] != Ascii85Codec.ZERO_GROUP) {
          return;
        }
        zeroGroups++;
        end++;
      }
      digits += end - at;
      at = end;
    }
  }
}
