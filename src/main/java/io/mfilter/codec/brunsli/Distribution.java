package io.mfilter.codec.brunsli;

import io.mfilter.error.CorruptDataException;

/** The share of {@link #TOTAL} that each magnitude symbol gets, and how shares are stored. */
final class Distribution {
  static final int PRECISION = 10;
  static final int TOTAL = 1 << PRECISION;

  private static final int SYMBOL_BITS = 5;
  private static final int SHORTEST_LIST = 3;

  /** The largest share that can be stored with a bit length below the longest. */
  private static final int LARGEST_STORED = 496;

  private static final PrefixCode LIST_LENGTH =
      new PrefixCode(8, 8, 6, 6, 6, 5, 4, 3, 3, 3, 3, 3, 3, 4, 5, 7);
  private static final PrefixCode BIT_LENGTH = new PrefixCode(5, 4, 4, 4, 3, 3, 2, 3, 3, 6, 6);

  private Distribution() {}

  /** Returns shares close to the counts that can be stored, with none lost. */
  static int[] fitting(int[] counts) {
    int[] shares = new int[Magnitudes.SYMBOLS];
    int commonest = indexOfLargest(counts);
    long total = 0;
    for (int count : counts) {
      total += count;
    }
    boolean exact = usedSymbols(counts) < SHORTEST_LIST;
    int rest = TOTAL;
    for (int symbol = 0; symbol < shares.length; symbol++) {
      if (symbol != commonest && counts[symbol] > 0) {
        double wanted = (double) counts[symbol] * TOTAL / total;
        int step = exact ? 1 : 1 << droppedBits(Numbers.bitLength((int) wanted));
        shares[symbol] = Math.max(1, Math.min(LARGEST_STORED, step * (int) (wanted / step + 0.5)));
        rest -= shares[symbol];
      }
    }
    shares[commonest] = rest;
    return shares;
  }

  /** Returns about how many bits a share takes in a list. */
  static int storedBits(int share) {
    int length = Math.min(Numbers.bitLength(share), PRECISION);
    return BIT_LENGTH.length(length) + length / 2;
  }

  static void write(BitOutput out, int[] shares) {
    int used = usedSymbols(shares);
    out.writeFlag(used < SHORTEST_LIST);
    int size = shares.length;
    while (shares[size - 1] == 0) {
      size--;
    }
    if (used >= SHORTEST_LIST) {
      writeList(out, shares, size);
      return;
    }
    out.writeFlag(used == 2);
    int commonest = indexOfLargest(shares);
    out.write(commonest, SYMBOL_BITS);
    for (int symbol = 0; symbol < size; symbol++) {
      if (symbol != commonest && shares[symbol] > 0) {
        out.write(symbol, SYMBOL_BITS);
        out.write(shares[commonest], PRECISION);
      }
    }
  }

  private static void writeList(BitOutput out, int[] shares, int size) {
    // The share that took up the rounding need not be the largest, and cannot be stored.
    int implied = indexOfLargest(shares);
    for (int symbol = 0; symbol < size; symbol++) {
      int step = 1 << droppedBits(Numbers.bitLength(shares[symbol]));
      implied = shares[symbol] % step == 0 ? implied : symbol;
    }
    int[] lengths = new int[size];
    for (int symbol = 0; symbol < size; symbol++) {
      if (symbol != implied) {
        lengths[symbol] = Numbers.bitLength(shares[symbol]);
        lengths[implied] = Math.max(lengths[implied], lengths[symbol] + (symbol < implied ? 1 : 0));
      }
    }
    LIST_LENGTH.write(out, size - SHORTEST_LIST);
    for (int length : lengths) {
      BIT_LENGTH.write(out, length);
    }
    for (int symbol = 0; symbol < size; symbol++) {
      int length = lengths[symbol];
      if (symbol != implied && length > 0) {
        out.write(shares[symbol] - (1 << length - 1) >> droppedBits(length), length / 2);
      }
    }
  }

  static int[] read(BitInput in) throws CorruptDataException {
    int[] shares = new int[Magnitudes.SYMBOLS];
    if (!in.readFlag()) {
      readList(in, shares);
    } else if (!in.readFlag()) {
      shares[in.read(SYMBOL_BITS) % shares.length] = TOTAL;
    } else {
      int first = in.read(SYMBOL_BITS) % shares.length;
      int second = in.read(SYMBOL_BITS) % shares.length;
      Refusal.unlessSound(first != second, "a distribution names a symbol twice");
      shares[first] = in.read(PRECISION);
      shares[second] = TOTAL - shares[first];
    }
    return shares;
  }

  private static void readList(BitInput in, int[] shares) throws CorruptDataException {
    int[] lengths = new int[SHORTEST_LIST + LIST_LENGTH.read(in)];
    for (int symbol = 0; symbol < lengths.length; symbol++) {
      lengths[symbol] = BIT_LENGTH.read(in);
    }
    int implied = indexOfLargest(lengths);
    int rest = TOTAL;
    for (int symbol = 0; symbol < lengths.length; symbol++) {
      int length = lengths[symbol];
      if (symbol != implied && length > 0) {
        shares[symbol] = (1 << length - 1) + (in.read(length / 2) << droppedBits(length));
        rest -= shares[symbol];
      }
    }
    Refusal.unlessSound(rest > 0, "a distribution's shares exceed their total");
    shares[implied] = rest;
  }

  private static int droppedBits(int bitLength) {
    return Math.max(0, bitLength - 1) / 2;
  }

  private static int usedSymbols(int[] values) {
    int used = 0;
    for (int value : values) {
      used += value > 0 ? 1 : 0;
    }
    return used;
  }

  private static int indexOfLargest(int[] values) {
    int largest = 0;
    for (int i = 1; i < values.length; i++) {
      largest = values[i] > values[largest] ? i : largest;
    }
    return largest;
  }
}
