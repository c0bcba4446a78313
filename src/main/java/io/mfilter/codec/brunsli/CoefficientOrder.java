package io.mfilter.codec.brunsli;

import io.mfilter.codec.jpeg.ZigZag;
import io.mfilter.error.CorruptDataException;

/** A component's order of coefficients: for each rank, the position in the block, row by row. */
final class CoefficientOrder {
  private static final int SPAN = 16;
  private static final int DIGIT_BITS = 3;
  private static final int LARGEST_DIGIT = 7;

  private CoefficientOrder() {}

  static int[] zigzag() {
    int[] order = new int[64];
    for (int rank = 0; rank < 64; rank++) {
      order[rank] = ZigZag.natural(rank);
    }
    return order;
  }

  static void write(WordEncoder out, int[] order) {
    Ranking unused = new Ranking(zigzag());
    int[] places = new int[64];
    int last = 0;
    for (int rank = 0; rank < 64; rank++) {
      places[rank] = unused.placeOf(order[rank]);
      unused.drop(places[rank]);
      last = places[rank] > 0 ? rank : last;
    }
    out.makeRoomForBlock();
    for (int first = 0; first < 64; first += SPAN) {
      boolean present = Math.max(first, 1) <= last;
      out.bits(present ? 1 : 0, 1);
      for (int rank = Math.max(first, 1); present && rank < first + SPAN; rank++) {
        int rest = rank <= last ? places[rank] + 1 : 0;
        for (; rest >= LARGEST_DIGIT; rest -= LARGEST_DIGIT) {
          out.bits(LARGEST_DIGIT, DIGIT_BITS);
        }
        out.bits(rest, DIGIT_BITS);
      }
    }
  }

  static int[] read(WordDecoder in) throws CorruptDataException {
    Ranking unused = new Ranking(zigzag());
    int[] order = new int[64];
    boolean present = false;
    for (int rank = 0; rank < 64; rank++) {
      if (rank % SPAN == 0) {
        present = in.bits(1) != 0;
      }
      int sum = 0;
      for (int digit = LARGEST_DIGIT;
          present && rank > 0 && digit == LARGEST_DIGIT && sum <= 64; ) {
        digit = in.bits(DIGIT_BITS);
        sum += digit;
      }
      order[rank] = unused.take(Math.max(0, sum - 1));
    }
    return order;
  }
}
