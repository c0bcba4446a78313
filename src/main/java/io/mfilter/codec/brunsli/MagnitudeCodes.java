package io.mfilter.codec.brunsli;

import io.mfilter.error.CorruptDataException;
import java.util.Arrays;

/** The distributions with which magnitudes are coded, and which of them each context uses. */
final class MagnitudeCodes {
  static final int MOST_DISTRIBUTIONS = 256;

  private final int[] contextMap;
  private final int[][] distributions;

  private MagnitudeCodes(int[] contextMap, int[][] distributions) {
    this.contextMap = contextMap;
    this.distributions = distributions;
  }

  /** Takes the count of each symbol, context by context. */
  static MagnitudeCodes fitting(int[] symbolCounts) {
    Clustering clustering = new Clustering(symbolCounts);
    int[][] distributions = clustering.counts();
    for (int i = 0; i < distributions.length; i++) {
      distributions[i] = Distribution.fitting(distributions[i]);
    }
    return new MagnitudeCodes(clustering.contextMap(), distributions);
  }

  static MagnitudeCodes read(BitInput in, int contexts) throws CorruptDataException {
    int count = 1;
    if (in.readFlag()) {
      int bits = in.read(3);
      count += (1 << bits) + in.read(bits);
    }
    int[] contextMap = ContextMap.read(in, contexts, count);
    int[][] distributions = new int[count][];
    for (int i = 0; i < count; i++) {
      distributions[i] = Distribution.read(in);
    }
    return new MagnitudeCodes(contextMap, distributions);
  }

  void write(BitOutput out) {
    int more = distributions.length - 1;
    out.writeFlag(more > 0);
    if (more > 0) {
      int bits = Numbers.bitLength(more) - 1;
      out.write(bits, 3);
      out.write(more - (1 << bits), bits);
    }
    ContextMap.write(out, contextMap, distributions.length);
    for (int[] shares : distributions) {
      Distribution.write(out, shares);
    }
  }

  /** Returns the number of each context's distribution, unsigned. */
  byte[] contextMap() {
    byte[] numbers = new byte[contextMap.length];
    for (int context = 0; context < numbers.length; context++) {
      numbers[context] = (byte) contextMap[context];
    }
    return numbers;
  }

  /** Returns the symbol of each of each distribution's slots. */
  byte[] symbolsBySlot() {
    byte[] symbols = new byte[distributions.length * Distribution.TOTAL];
    int slot = 0;
    for (int[] shares : distributions) {
      for (int symbol = 0; symbol < shares.length; slot += shares[symbol++]) {
        Arrays.fill(symbols, slot, slot + shares[symbol], (byte) symbol);
      }
    }
    return symbols;
  }

  /** Returns share << 16 | first slot, for each symbol of each distribution. */
  int[] intervals() {
    int[] intervals = new int[distributions.length * Magnitudes.SYMBOLS];
    int next = 0;
    for (int[] shares : distributions) {
      int firstSlot = 0;
      for (int share : shares) {
        intervals[next++] = share << 16 | firstSlot;
        firstSlot += share;
      }
    }
    return intervals;
  }

  /** Returns the {@link #intervals} for each symbol of each context. */
  int[] intervalsByContext() {
    int size = Magnitudes.SYMBOLS;
    int[] intervals = intervals();
    int[] byContext = new int[contextMap.length * size];
    for (int context = 0; context < contextMap.length; context++) {
      System.arraycopy(intervals, contextMap[context] * size, byContext, context * size, size);
    }
    return byContext;
  }
}
