package io.mfilter.codec.jpeg;

import java.util.Arrays;

/**
 * Decodes the codes of one table. An entry holds, from its low byte up: the length of the code with
 * its extra bits, the length of the code alone, the symbol's low half and its high half.
 */
final class HuffmanLookup {
  static final int SHORT_BITS = 10;

  /** The entry for bits that are no code. It has the size 0 and a run that no symbol has. */
  static final int INVALID = 16 << 24 | 16 << 8 | 16;

  /** By the first {@link #SHORT_BITS} bits; 0 where the code is longer. */
  final int[] shortCodes = new int[1 << SHORT_BITS];

  private final int[] longCodes;
  private final int firstLong;

  HuffmanLookup(HuffmanTable table) {
    int shortSpace = 0;
    int longSpace = 0;
    for (int length = 1; length <= HuffmanTable.MAX_LENGTH; length++) {
      int space = table.counts()[length] << (16 - length);
      shortSpace += length <= SHORT_BITS ? space : 0;
      longSpace += length <= SHORT_BITS ? 0 : space;
    }
    firstLong = shortSpace;
    longCodes = new int[longSpace];
    Arrays.fill(longCodes, INVALID);
    int[] codes = table.codes();
    for (int symbol = 0; symbol < codes.length; symbol++) {
      int length = codes[symbol] & 0xFF;
      int code = codes[symbol] >> 8;
      int entry =
          (symbol >> 4) << 24 | (symbol & 15) << 16 | length << 8 | (length + (symbol & 15));
      if (length > SHORT_BITS) {
        int from = (code << (16 - length)) - firstLong;
        Arrays.fill(longCodes, from, from + (1 << (16 - length)), entry);
      } else if (length > 0) {
        int shift = SHORT_BITS - length;
        Arrays.fill(shortCodes, code << shift, (code + 1) << shift, entry);
      }
    }
  }

  /** Returns the entry for the code at the top of a window. */
  int entry(long window) {
    int entry = shortCodes[(int) (window >>> (64 - SHORT_BITS))];
    return entry != 0 ? entry : longEntry(window);
  }

  int longEntry(long window) {
    int index = (int) (window >>> 48) - firstLong;
    return index >= 0 && index < longCodes.length ? longCodes[index] : INVALID;
  }

  static int totalLength(int entry) {
    return entry & 0xFF;
  }

  static int size(int entry) {
    return entry >> 16 & 0xFF;
  }

  static int run(int entry) {
    return entry >> 24;
  }

  /** Returns the value that the extra bits after the code stand for; the size must not be 0. */
  static int value(int entry, long window) {
    // Shifts use only the low six bits of their count.
    long bits = window << (entry >> 8);
    long negative = ~bits >> 63;
    return (int) ((((bits ^ negative) >>> -(entry >> 16)) ^ negative) - negative);
  }
}
