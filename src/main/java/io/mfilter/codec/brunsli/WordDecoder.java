package io.mfilter.codec.brunsli;

import io.mfilter.error.CorruptDataException;
import io.mfilter.io.ByteReader;

/**
 * Reads a DC or AC section, in which three coders take turns on one sequence of 16-bit words: a
 * binary arithmetic coder, an ANS coder for magnitudes, and plain bits.
 */
final class WordDecoder {
  private final byte[] data;
  private final int end;
  private final byte[] contextMap;
  private final byte[] symbols;
  private final int[] intervals;
  private int position;

  private long low;
  private long range = 0xFFFF_FFFFL;
  private long offset;
  private long ansState;
  private int plainBits;
  private int plainBitCount = 16;

  WordDecoder(ByteReader section, MagnitudeCodes codes) {
    data = section.array();
    position = section.position();
    end = position + section.remaining();
    contextMap = codes.contextMap();
    symbols = codes.symbolsBySlot();
    intervals = codes.intervals();
    ansState = (long) word() << 16 | word();
    plainBits = word();
    offset = (long) word() << 16 | word();
  }

  /** Reads a decision with the estimate at {@code index}, which it then adapts. */
  int decision(int[] estimates, int index) {
    int estimate = estimates[index];
    int one = narrow(AdaptiveBit.chanceOfZero(estimate));
    estimates[index] = AdaptiveBit.after(estimate, one);
    if ((low ^ (low + range)) < 0x10000) {
      widen();
    }
    return -one;
  }

  /** Returns -1 for a one. Masks rather than branches: signs and tree walks cannot be predicted. */
  private int narrow(int chanceOfZero) {
    long zeroWidth = range * chanceOfZero >>> 8;
    long one = (zeroWidth - offset) >> 63;
    long skipped = (zeroWidth + 1) & one;
    low += skipped;
    offset -= skipped;
    range = zeroWidth + ((range - 2 * zeroWidth - 1) & one);
    return (int) one;
  }

  private void widen() {
    low = (low & 0xFFFF) << 16;
    range = range << 16 | 0xFFFF;
    offset = offset << 16 | word();
  }

  /** Reads a value of at least 1; a large one uses one of ten estimates from {@code index} on. */
  int magnitude(int context, int[] estimates, int index) {
    int distribution = contextMap[context] & 0xFF;
    int slot = (int) ansState & Distribution.TOTAL - 1;
    int symbol = symbols[distribution * Distribution.TOTAL + slot];
    leaveInterval(intervals[distribution * Magnitudes.SYMBOLS + symbol], slot);
    if (symbol < Magnitudes.DIRECT) {
      return symbol + 1;
    }
    return largeMagnitude(symbol - Magnitudes.DIRECT, estimates, index);
  }

  private void leaveInterval(int interval, int slot) {
    long state = (interval >>> 16) * (ansState >>> Distribution.PRECISION) + slot - (char) interval;
    int refill = (int) ((state - 0x10000) >> 63);
    ansState = state << (refill & 16) | nextWord() & refill;
    position -= 2 * refill;
  }

  private int largeMagnitude(int width, int[] estimates, int index) {
    int top = 2 + decision(estimates, index + width);
    return Magnitudes.DIRECT - 1 + (top << width) + bits(width);
  }

  int bits(int count) {
    if (count > plainBitCount) {
      plainBits |= word() << plainBitCount;
      plainBitCount += 16;
    }
    int value = plainBits & (1 << count) - 1;
    plainBits >>>= count;
    plainBitCount -= count;
    return value;
  }

  private int word() {
    int word = nextWord();
    position += 2;
    return word;
  }

  /** Past the end this repeats the last word, until {@link #checkNotOverrun} notices. */
  private int nextWord() {
    int at = Math.min(position, end - 2);
    return data[at] & 0xFF | (data[at + 1] & 0xFF) << 8;
  }

  void checkNotOverrun() throws CorruptDataException {
    if (position > end) {
      throw Refusal.damaged("the coefficients run past their section");
    }
  }

  void finish() throws CorruptDataException {
    if (position != end || ansState != WordEncoder.FIRST_ANS_STATE || plainBits != 0) {
      throw Refusal.damaged("the coefficients fail their final check");
    }
  }
}
