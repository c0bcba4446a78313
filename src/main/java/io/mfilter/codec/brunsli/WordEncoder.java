package io.mfilter.codec.brunsli;

import java.util.Arrays;

/**
 * Writes a DC or AC section. Words must lie in the order in which a decoder asks for them, so each
 * coder books a place before it knows the word. Magnitudes are only noted at first: their codes
 * depend on the whole picture, and ANS encodes backwards.
 */
final class WordEncoder {
  static final long FIRST_ANS_STATE = 0x13 << 16;

  /** Marks an entry as a finished word. Others hold context * symbol count + symbol. */
  private static final int WORD = 1 << 31;

  private static final int RECIPROCAL_BITS = 32 + Distribution.PRECISION;

  /** A coefficient books at most a magnitude, a word of plain bits and a word per decision. */
  private static final int MOST_PER_BLOCK = 64 * 5 + 6;

  private final int[] symbolCounts;
  private int[] entries;
  private int size = 3;

  private long low;
  private long range = 0xFFFF_FFFFL;
  private int upperPlace = 1;
  private int lowerPlace = 2;
  private int plainPlace;
  private int plainBits;
  private int plainBitCount;

  /** Counts each magnitude's symbol in {@code symbolCounts}, context by context. */
  WordEncoder(int[] symbolCounts, int expectedEntries) {
    this.symbolCounts = symbolCounts;
    entries = new int[expectedEntries + 2 * MOST_PER_BLOCK];
  }

  void makeRoomForBlock() {
    if (entries.length - size < MOST_PER_BLOCK) {
      entries = Arrays.copyOf(entries, size + size / 4 + 2 * MOST_PER_BLOCK);
    }
  }

  /** Writes a decision with the estimate at {@code index}, which it then adapts. */
  void decision(int[] estimates, int index, int bit) {
    int estimate = estimates[index];
    narrow(AdaptiveBit.chanceOfZero(estimate), -bit);
    estimates[index] = AdaptiveBit.after(estimate, -bit);
    if ((low ^ (low + range)) < 0x10000) {
      widen();
    }
  }

  private void narrow(int chanceOfZero, long one) {
    long zeroWidth = range * chanceOfZero >>> 8;
    low += (zeroWidth + 1) & one;
    range = zeroWidth + ((range - 2 * zeroWidth - 1) & one);
  }

  private void widen() {
    entries[upperPlace] = WORD | (int) (low >>> 16);
    upperPlace = lowerPlace;
    lowerPlace = size++;
    low = (low & 0xFFFF) << 16;
    range = range << 16 | 0xFFFF;
  }

  /** Writes a value of at least 1; a large one uses one of ten estimates from {@code index} on. */
  void magnitude(int value, int context, int[] estimates, int index) {
    if (value <= Magnitudes.DIRECT) {
      symbol(context, value - 1);
    } else {
      largeMagnitude(value - Magnitudes.DIRECT + 1, context, estimates, index);
    }
  }

  private void largeMagnitude(int excess, int context, int[] estimates, int index) {
    int width = 30 - Integer.numberOfLeadingZeros(excess);
    symbol(context, Magnitudes.DIRECT + width);
    decision(estimates, index + width, excess >>> width & 1);
    bits(excess & (1 << width) - 1, width);
  }

  private void symbol(int context, int symbol) {
    int entry = context * Magnitudes.SYMBOLS + symbol;
    symbolCounts[entry]++;
    entries[size++] = entry;
  }

  void bits(int value, int count) {
    plainBits |= value << plainBitCount;
    plainBitCount += count;
    if (plainBitCount > 16) {
      entries[plainPlace] = WORD | plainBits & 0xFFFF;
      plainPlace = size++;
      plainBits >>>= 16;
      plainBitCount -= 16;
    }
  }

  /** Encodes the magnitudes with each context's intervals and returns the section, once. */
  byte[] finish(int[] intervals) {
    entries[plainPlace] = WORD | plainBits;
    entries[upperPlace] = WORD | (int) (low + range >>> 16);
    entries[lowerPlace] = WORD | (int) (low + range & 0xFFFF);
    Backwards pass = new Backwards(entries, size, intervals);
    // In short runs, so that the JIT compiles a whole method early instead of one long loop late.
    for (int to = size; to > 0; to -= 256) {
      pass.encode(Math.max(0, to - 256), to);
    }
    return pass.section();
  }

  /** The ANS pass, which gathers the section's words at the end of the entries as it goes. */
  private static final class Backwards {
    private final int[] entries;
    private final int end;
    private final int[] intervals;
    private final long[] reciprocals = new long[Distribution.TOTAL + 1];
    private int first;
    private long state = FIRST_ANS_STATE;

    Backwards(int[] entries, int end, int[] intervals) {
      this.entries = entries;
      this.end = end;
      first = end;
      this.intervals = intervals;
      for (int share = 1; share < reciprocals.length; share++) {
        reciprocals[share] = ((1L << RECIPROCAL_BITS) + share - 1) / share;
      }
    }

    void encode(int from, int to) {
      int[] words = entries;
      int next = first;
      long x = state;
      for (int i = to - 1; i >= from; i--) {
        int entry = words[i];
        // A finished word passes as a certain symbol, which leaves the state alone.
        int isWord = entry >> 31;
        int interval = intervals[entry & ~isWord] & ~isWord | Distribution.TOTAL << 16 & isWord;
        int share = interval >>> 16;
        int spills = (share - 1 - (int) (x >>> 32 - Distribution.PRECISION)) >> 31;
        words[next - 1] = entry & isWord | (int) x & ~isWord;
        next += isWord | spills;
        x >>>= spills & 16;
        long quotient = x * reciprocals[share] >>> RECIPROCAL_BITS;
        x += quotient * (Distribution.TOTAL - share) + (interval & 0xFFFF);
      }
      first = next;
      state = x;
    }

    byte[] section() {
      byte[] bytes = new byte[4 + 2 * (end - first)];
      put(bytes, 0, (int) (state >>> 16));
      put(bytes, 2, (int) state);
      for (int i = first; i < end; i++) {
        put(bytes, 4 + 2 * (i - first), entries[i]);
      }
      return bytes;
    }

    private static void put(byte[] bytes, int at, int word) {
      bytes[at] = (byte) word;
      bytes[at + 1] = (byte) (word >>> 8);
    }
  }
}
