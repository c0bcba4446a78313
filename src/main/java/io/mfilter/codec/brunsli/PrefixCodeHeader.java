package io.mfilter.codec.brunsli;

import io.mfilter.error.CorruptDataException;
import java.util.Arrays;

/** Stores a prefix code as Brotli does (RFC 7932, sections 3.4 and 3.5). */
final class PrefixCodeHeader {
  private static final int LISTED = 1;
  private static final int REPEAT_LENGTH = 16;
  private static final int REPEAT_ZERO = 17;
  private static final int LONGEST_LENGTH_CODE = 5;
  private static final int[] LENGTH_ORDER = {
    1, 2, 3, 4, 0, 5, 17, 6, 16, 7, 8, 9, 10, 11, 12, 13, 14, 15
  };
  private static final int[][] LISTED_LENGTHS = {
    {1}, {1, 1}, {1, 2, 2}, {2, 2, 2, 2}, {1, 2, 3, 3}
  };
  private static final PrefixCode FIXED = new PrefixCode(2, 4, 3, 2, 2, 4);

  private PrefixCodeHeader() {}

  static void write(BitOutput out, PrefixCode code) {
    int size = code.alphabetSize();
    while (code.length(size - 1) == 0) {
      size--;
    }
    int[] counts = new int[LENGTH_ORDER.length];
    for (int symbol = 0; symbol < size; symbol++) {
      counts[code.length(symbol)]++;
    }
    PrefixCode lengthCode = PrefixCode.fitting(counts, LONGEST_LENGTH_CODE);
    out.write(0, 2);
    for (int i = 0, room = 1 << LONGEST_LENGTH_CODE; room > 0; i++) {
      int length = lengthCode.length(LENGTH_ORDER[i]);
      FIXED.write(out, length);
      room -= share(length, LONGEST_LENGTH_CODE);
    }
    for (int symbol = 0; symbol < size; symbol++) {
      lengthCode.write(out, code.length(symbol));
    }
  }

  static PrefixCode read(BitInput in, int alphabetSize) throws CorruptDataException {
    int skipped = in.read(2);
    if (skipped == LISTED) {
      return readListed(in, alphabetSize);
    }
    int[] lengths = new int[LENGTH_ORDER.length];
    int room = 1 << LONGEST_LENGTH_CODE;
    int used = 0;
    for (int i = skipped; i < lengths.length && room > 0; i++) {
      int length = FIXED.read(in);
      lengths[LENGTH_ORDER[i]] = length;
      room -= share(length, LONGEST_LENGTH_CODE);
      used += length > 0 ? 1 : 0;
    }
    Refusal.unlessSound(room == 0 || used == 1, "a prefix code is incomplete");
    return readLengths(in, new PrefixCode(lengths), alphabetSize);
  }

  private static PrefixCode readListed(BitInput in, int alphabetSize) throws CorruptDataException {
    int[] symbols = new int[in.read(2) + 1];
    for (int i = 0; i < symbols.length; i++) {
      symbols[i] = in.read(Numbers.bitLength(alphabetSize - 1));
    }
    int[] shape = LISTED_LENGTHS[symbols.length - 1 + (symbols.length == 4 ? in.read(1) : 0)];
    int[] lengths = new int[alphabetSize];
    for (int i = 0; i < symbols.length; i++) {
      Refusal.unlessSound(
          symbols[i] < alphabetSize && lengths[symbols[i]] == 0, "a prefix code has a bad symbol");
      lengths[symbols[i]] = shape[i];
    }
    return new PrefixCode(lengths);
  }

  private static PrefixCode readLengths(BitInput in, PrefixCode lengthCode, int alphabetSize)
      throws CorruptDataException {
    int[] lengths = new int[alphabetSize];
    int room = 1 << PrefixCode.LONGEST;
    int lastLength = 8;
    int previous = 0;
    int run = 0;
    for (int symbol = 0; symbol < alphabetSize && room > 0; ) {
      int token = lengthCode.read(in);
      int length = token == REPEAT_LENGTH ? lastLength : token == REPEAT_ZERO ? 0 : token;
      int count = 1;
      if (token >= REPEAT_LENGTH) {
        // A repeat that follows one of its own kind lengthens that run.
        int bits = token - 14;
        int before = token == previous ? run : 0;
        run = (before > 0 ? before - 2 << bits : 0) + 3 + in.read(bits);
        count = run - before;
        Refusal.unlessSound(count <= alphabetSize - symbol, "a prefix code has too many symbols");
      }
      Arrays.fill(lengths, symbol, symbol + count, length);
      symbol += count;
      room -= count * share(length, PrefixCode.LONGEST);
      lastLength = length > 0 ? length : lastLength;
      previous = token;
    }
    Refusal.unlessSound(room == 0, "a prefix code is incomplete");
    return new PrefixCode(lengths);
  }

  private static int share(int length, int longest) {
    return length == 0 ? 0 : 1 << longest - length;
  }
}
