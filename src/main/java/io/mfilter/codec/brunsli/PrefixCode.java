package io.mfilter.codec.brunsli;

import io.mfilter.error.CorruptDataException;
import java.util.Arrays;

/** A canonical prefix code, whose codes are stored from their first bit on. */
final class PrefixCode {
  static final int LONGEST = 15;

  private final int[] lengths;
  private final int[] codes;
  private final int[] countByLength = new int[LONGEST + 1];
  private final int[] symbolsByCode;

  /** Takes each symbol's length, 0 if it is unused. A lone symbol takes no bits. */
  PrefixCode(int... lengths) {
    this.lengths = lengths;
    codes = new int[lengths.length];
    int[] sorted = new int[lengths.length];
    int used = 0;
    for (int length = 1, code = 0; length <= LONGEST; length++, code *= 2) {
      for (int symbol = 0; symbol < lengths.length; symbol++) {
        if (lengths[symbol] == length) {
          codes[symbol] = Integer.reverse(code++) >>> 32 - length;
          countByLength[length]++;
          sorted[used++] = symbol;
        }
      }
    }
    symbolsByCode = Arrays.copyOf(sorted, used);
  }

  /** Returns a short, complete code of two or more symbols, none longer than {@code longest}. */
  static PrefixCode fitting(int[] counts, int longest) {
    int[] weights = counts.clone();
    int used = 0;
    for (int weight : weights) {
      used += weight > 0 ? 1 : 0;
    }
    for (int symbol = 0; used < 2; symbol++) {
      if (weights[symbol] == 0) {
        weights[symbol] = 1;
        used++;
      }
    }
    for (int floor = 1; ; floor *= 2) {
      int[] lengths = huffmanLengths(weights, used, floor);
      int deepest = 0;
      for (int length : lengths) {
        deepest = Math.max(deepest, length);
      }
      if (deepest <= longest) {
        return new PrefixCode(lengths);
      }
    }
  }

  private static int[] huffmanLengths(int[] weights, int leaves, int floor) {
    long[] nodes = new long[2 * leaves - 1];
    for (int symbol = 0, i = 0; i < leaves; symbol++) {
      if (weights[symbol] > 0) {
        nodes[i++] = (long) Math.max(weights[symbol], floor) << 16 | symbol;
      }
    }
    Arrays.sort(nodes, 0, leaves);
    int[] parents = new int[nodes.length];
    for (int node = leaves, leaf = 0, inner = leaves; node < nodes.length; node++) {
      for (int side = 0; side < 2; side++) {
        boolean takeLeaf = leaf < leaves && (inner == node || nodes[leaf] < nodes[inner]);
        int child = takeLeaf ? leaf++ : inner++;
        nodes[node] += nodes[child] & ~0xFFFFL;
        parents[child] = node;
      }
    }
    int[] lengths = new int[weights.length];
    for (int leaf = 0; leaf < leaves; leaf++) {
      for (int node = leaf; node != nodes.length - 1; node = parents[node]) {
        lengths[(int) nodes[leaf] & 0xFFFF]++;
      }
    }
    return lengths;
  }

  int alphabetSize() {
    return lengths.length;
  }

  int length(int symbol) {
    return lengths[symbol];
  }

  void write(BitOutput out, int symbol) {
    out.write(codes[symbol], lengths[symbol]);
  }

  int read(BitInput in) throws CorruptDataException {
    if (symbolsByCode.length == 1) {
      return symbolsByCode[0];
    }
    int place = 0;
    int shorter = 0;
    for (int length = 1; length <= LONGEST; length++) {
      place = 2 * place + in.read(1);
      if (place < countByLength[length]) {
        return symbolsByCode[shorter + place];
      }
      place -= countByLength[length];
      shorter += countByLength[length];
    }
    throw Refusal.damaged("bits match no prefix code");
  }
}
