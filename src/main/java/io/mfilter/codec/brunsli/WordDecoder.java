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
  private final int[] slots;
  private final int[] firstSlots;
  private int position;

  private long low;
  private long range = 0xFFFF_FFFFL;
  private long offset;
  private long ansState;
  private int plainBits;
  private int plainBitCount = 16;

  /** Takes the two tables that {@link MagnitudeCodes} makes. */
  WordDecoder(ByteReader section, int[] slots, int[] firstSlots) {
    data = section.array();
    position = section.position();
    end = position + section.remaining();
    this.slots = slots;
    this.firstSlots = firstSlots;
    ansState = (long) word() << 16 | word();
    plainBits = word();
    offset = (long) word() << 16 | word();
  }

  /** Reads a decision with the estimate at {@code index}, which it then adapts. */
  int decision(int[] estimates, int index) {
    int estimate = estimates[index];
    long zeroWidth = range * AdaptiveBit.chanceOfZero(estimate) >>> 8;
    // Masks rather than branches: signs and tree walks cannot be predicted.
    long one = (zeroWidth - offset) >> 63;
    long skipped = (zeroWidth + 1) & one;
    low += skipped;
    offset -= skipped;
    range = zeroWidth + ((range - 2 * zeroWidth - 1) & one);
    estimates[index] = AdaptiveBit.after(estimate, (int) one);
    if ((low ^ (low + range)) < 0x10000) {
      widen();
    }
    return (int) -one;
  }

  private void widen() {
    low = (low & 0xFFFF) << 16;
    range = range << 16 | 0xFFFF;
    offset = offset << 16 | word();
  }

  /** Reads a value of at least 1; a large one uses one of ten estimates from {@code index} on. */
  int magnitude(int context, int[] estimates, int index) {
    int slot = slots[firstSlots[context] + ((int) ansState & Distribution.TOTAL - 1)];
    long state = (slot >>> 16) * (ansState >>> Distribution.PRECISION) + (slot >>> 5 & 0x7FF);
    ansState = state < 0x10000 ? state << 16 | word() : state;
    int symbol = slot & 31;
    if (symbol < Magnitudes.DIRECT) {
      return symbol + 1;
    }
    return largeMagnitude(symbol - Magnitudes.DIRECT, estimates, index);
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

  /** Past the end this gives zeros, which {@link #checkNotOverrun} notices. */
  private int word() {
    int at = position;
    position = at + 2;
    return at + 1 < end ? data[at] & 0xFF | (data[at + 1] & 0xFF) << 8 : 0;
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
