package io.mfilter.transform.base64;

import io.mfilter.error.CorruptDataException;
import io.mfilter.io.ByteReader;
import io.mfilter.io.ByteWriter;
import java.util.Arrays;

/**
 * Records how digits are broken into lines: a list of groups of like lines, each a count, a width
 * and the separator that follows every line.
 */
final class Layout {
  private final byte[] text;
  private final ByteWriter groups = new ByteWriter(16);
  private int count;
  private int width;
  private int separatorFrom;
  private int separatorTo;

  Layout(byte[] text) {
    this.text = text;
  }

  /** Adds a line, whose separator lies between two indexes of the text. */
  void add(int digits, int from, int to) {
    if (count == 0 || digits != width || !isLastSeparator(from, to)) {
      closeGroup();
      width = digits;
      separatorFrom = from;
      separatorTo = to;
    }
    count++;
  }

  boolean isLastSeparator(int from, int to) {
    if (to - from != separatorTo - separatorFrom) {
      return false;
    }
    // Most separators are too short to be worth Arrays.equals.
    for (int i = 0; i < to - from; i++) {
      if (text[from + i] != text[separatorFrom + i]) {
        return false;
      }
    }
    return true;
  }

  /** Adds the last line, which has no separator, and returns the list. */
  byte[] finish(int digits) {
    if (digits > 0) {
      add(digits, 0, 0);
    }
    closeGroup();
    return groups.toByteArray();
  }

  private void closeGroup() {
    if (count > 0) {
      groups.varint(count).varint(width);
      groups.sizedBytes(Arrays.copyOfRange(text, separatorFrom, separatorTo));
      count = 0;
    }
  }

  /** Fills {@code digits} from the text that the list was recorded from. */
  static void gather(byte[] list, Spelling spelling, byte[] text, byte[] digits)
      throws CorruptDataException {
    ByteReader reader = new ByteReader(list, "Base64 layout");
    int from = 0;
    int to = 0;
    while (reader.remaining() > 0) {
      long lines = reader.varint();
      int lineWidth = (int) reader.varint();
      int separatorLength = reader.sizedBytes().length;
      for (; lines > 0; lines--, to += lineWidth) {
        from = spelling.parse(text, from, digits, to, lineWidth) + separatorLength;
      }
    }
  }

  /** Sets out the first {@code digitCount} digits as the rest of the reader says. */
  static byte[] scatter(
      ByteReader reader, Spelling spelling, byte[] digits, int digitCount, int length)
      throws CorruptDataException {
    byte[] text = new byte[length];
    int from = 0;
    int to = 0;
    while (reader.remaining() > 0) {
      int lines = reader.varint("line count", 1, length);
      int lineWidth = reader.varint("line width", 0, digitCount);
      byte[] separator = reader.sizedBytes();
      if ((long) lines * lineWidth > digitCount - from || lineWidth + separator.length == 0) {
        throw reader.corrupt("its lines do not match its digits");
      }
      for (; lines > 0; lines--, from += lineWidth) {
        to = spelling.print(digits, from, text, to, lineWidth);
        if (to < 0 || separator.length > length - to) {
          throw reader.corrupt("its lines are longer than the frame");
        }
        for (byte character : separator) {
          text[to++] = character;
        }
      }
    }
    if (from != digitCount || to != length) {
      throw reader.corrupt("its lines end too early");
    }
    return text;
  }
}
