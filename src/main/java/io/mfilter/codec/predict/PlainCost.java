package io.mfilter.codec.predict;

import io.mfilter.io.Bytes;
import java.util.Arrays;

/**
 * Estimates what LZMA makes of rows that are left as they are, by parsing short stretches of them
 * greedily. Repeats are sought in all that precedes a stretch, as glyphs and tiles lie far apart.
 */
public final class PlainCost {
  private static final int STRETCH = 512;
  private static final int MIN_STRETCHES = 64;
  private static final int MAX_SPACING = 32 << 10;
  private static final int MAX_MATCH = 273;

  /** Outside the stretches one position in so many is indexed. It divides no pixel's size. */
  private static final int INDEX_STEP = 7;

  private static final int SHORT_KEY = 3;
  private static final int LONG_KEY = 8;
  private static final int CONTEXT_BITS = 3;

  // What LZMA spends, in bits: on a match apart from its distance, on a match at the last distance,
  // on carrying on a match of the greatest length, and on a literal of a picture.
  private static final int MATCH_BITS = 6;
  private static final int REPEAT_BITS = 8;
  private static final int CARRY_ON_BITS = 1;
  private static final int LITERAL_BITS = 6;

  private final byte[] bytes;
  private final int stride;
  private final int[] shortMatches = new int[1 << 14];
  private final int[] longMatches;
  private final int[] literals = new int[256 << CONTEXT_BITS];
  private long matchBits;
  private int lastDistance = 1;

  private PlainCost(byte[] bytes, int stride) {
    this.bytes = bytes;
    this.stride = stride;
    longMatches = new int[Integer.highestOneBit(Math.min(bytes.length / 8, 1 << 17) | 1)];
  }

  /** Returns the likely size of the compressed rows. */
  public static long estimate(byte[] bytes, int stride) {
    return new PlainCost(bytes, stride).estimate();
  }

  private long estimate() {
    int end = bytes.length - Long.BYTES;
    int spacing = Math.max(STRETCH, Math.min(end / MIN_STRETCHES, MAX_SPACING));
    int parsed = 0;
    int indexed = 0;
    for (int cell = 0; cell < end; cell += spacing) {
      int from = Math.min(cell + Scatter.position(cell / spacing, spacing - STRETCH + 1), end);
      int to = Math.min(from + STRETCH, end);
      index(indexed, from);
      parse(Math.max(from, 1), to);
      indexed = to;
      parsed += to - from;
    }
    // LZMA weighs whole chains of matches, which saves about a quarter on a greedy choice.
    long cost = matchBits * 3 / 4 / Byte.SIZE;
    for (int context = 0; context < literals.length; context += 256) {
      cost += BitCost.entropyBytes(literals, context);
    }
    return parsed == 0 ? bytes.length : cost * bytes.length / parsed;
  }

  private void index(int from, int to) {
    for (int at = from; at < to; at += INDEX_STEP) {
      longMatches[slot(at, LONG_KEY, longMatches)] = at;
    }
  }

  private void parse(int from, int to) {
    int at = from;
    while (at < to) {
      int shortSlot = slot(at, SHORT_KEY, shortMatches);
      int longSlot = slot(at, LONG_KEY, longMatches);
      int distance = lastDistance;
      distance = better(at, distance, stride);
      distance = better(at, distance, at - shortMatches[shortSlot]);
      distance = better(at, distance, at - longMatches[longSlot]);
      shortMatches[shortSlot] = at;
      longMatches[longSlot] = at;
      if (saving(at, distance) > 0) {
        // A match that began before the stretch has been paid for there.
        boolean begun = at == from && at > distance && bytes[at - 1] == bytes[at - 1 - distance];
        int length = length(at, distance);
        boolean carriedOn = length == MAX_MATCH && distance == lastDistance;
        matchBits += begun || carriedOn ? CARRY_ON_BITS : bits(distance);
        lastDistance = distance;
        at += length;
      } else {
        int context = (bytes[at - 1] & 0xFF) >> (Byte.SIZE - CONTEXT_BITS);
        literals[context << 8 | (bytes[at++] & 0xFF)]++;
      }
    }
  }

  private int better(int at, int distance, int other) {
    return length(at, other) > 2 && saving(at, other) > saving(at, distance) ? other : distance;
  }

  private int saving(int at, int distance) {
    return length(at, distance) * LITERAL_BITS - bits(distance);
  }

  private int bits(int distance) {
    return distance == lastDistance || distance == stride
        ? REPEAT_BITS
        : MATCH_BITS + Integer.SIZE - Integer.numberOfLeadingZeros(distance);
  }

  private int length(int at, int distance) {
    if (distance > at || distance < 1) {
      return 0;
    }
    long difference = Bytes.i64le(bytes, at) ^ Bytes.i64le(bytes, at - distance);
    if (difference != 0) {
      return Long.numberOfTrailingZeros(difference) >> 3;
    }
    int end = Math.min(at + MAX_MATCH, bytes.length);
    int same = Arrays.mismatch(bytes, at, end, bytes, at - distance, end - distance);
    return same < 0 ? end - at : same;
  }

  private int slot(int at, int keyLength, int[] table) {
    long key = Bytes.i64le(bytes, at) << (Long.SIZE - Byte.SIZE * keyLength);
    return (int) (((key ^ key >>> 32) * 0x9E3779B97F4A7C15L) >>> 40) & (table.length - 1);
  }
}
