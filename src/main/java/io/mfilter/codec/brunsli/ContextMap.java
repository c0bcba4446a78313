package io.mfilter.codec.brunsli;

import io.mfilter.error.CorruptDataException;

/** Stores which distribution each context uses, as Brotli does (RFC 7932, section 7.3). */
final class ContextMap {
  private static final int LONGEST_RUN_BITS = 6;

  private ContextMap() {}

  static int[] read(BitInput in, int contexts, int distributions) throws CorruptDataException {
    int[] map = new int[contexts];
    if (distributions == 1) {
      return map;
    }
    int runSymbols = in.readFlag() ? in.read(4) + 1 : 0;
    PrefixCode code = PrefixCodeHeader.read(in, distributions + runSymbols);
    for (int i = 0; i < contexts; ) {
      int symbol = code.read(in);
      if (symbol > runSymbols) {
        map[i++] = symbol - runSymbols;
      } else {
        i += (1 << symbol) + in.read(symbol);
        Refusal.unlessSound(i <= contexts, "the context map is too long");
      }
    }
    if (in.readFlag()) {
      Ranking recent = new Ranking(Numbers.upTo(distributions));
      for (int i = 0; i < contexts; i++) {
        map[i] = recent.moveToFront(map[i]);
      }
    }
    return map;
  }

  static void write(BitOutput out, int[] map, int distributions) {
    if (distributions == 1) {
      return;
    }
    Ranking recent = new Ranking(Numbers.upTo(distributions));
    int[] symbols = new int[map.length];
    int[] runs = new int[map.length];
    int[] counts = new int[distributions + LONGEST_RUN_BITS];
    int size = 0;
    for (int i = 0; i < map.length; size++) {
      int place = recent.placeOf(map[i]);
      recent.moveToFront(place);
      int run = 1;
      while (place == 0
          && i + run < map.length
          && map[i + run] == map[i]
          && run + 1 < 2 << LONGEST_RUN_BITS) {
        run++;
      }
      symbols[size] = place == 0 ? Numbers.bitLength(run) - 1 : place + LONGEST_RUN_BITS;
      runs[size] = run;
      counts[symbols[size]]++;
      i += run;
    }
    PrefixCode code = PrefixCode.fitting(counts, PrefixCode.LONGEST);
    out.writeFlag(true);
    out.write(LONGEST_RUN_BITS - 1, 4);
    PrefixCodeHeader.write(out, code);
    for (int i = 0; i < size; i++) {
      code.write(out, symbols[i]);
      if (symbols[i] <= LONGEST_RUN_BITS) {
        out.write(runs[i] - (1 << symbols[i]), symbols[i]);
      }
    }
    out.writeFlag(true);
  }
}
