package io.mfilter.transform.jpeg;

import io.mfilter.io.Bytes;

/** Guesses from a sample how well coded data compresses as it is. */
final class RepeatProbe {
  private static final int PAGE = 1024;

  /** The bytes at the start of each page that are examined. */
  private static final int SAMPLE = 96;

  /** One position in so many is remembered for later samples to match. */
  private static final int ANCHOR_SPACING = 16;

  private static final int MATCH_COST = 3;
  private static final int MOST_HASH_BITS = 16;

  private final byte[] data;
  private final int[] anchors;
  private final int hashShift;
  private final int[] literals = new int[256];
  private long matches;

  private RepeatProbe(byte[] data, int length) {
    this.data = data;
    int bits = Math.min(MOST_HASH_BITS, 33 - Integer.numberOfLeadingZeros(length / ANCHOR_SPACING));
    anchors = new int[1 << bits];
    hashShift = Long.SIZE - bits;
  }

  /** Returns a size that LZMA2 is unlikely to get below: as if it saved twice what is seen here. */
  static long hopefulSize(byte[] data, int start, int end) {
    RepeatProbe probe = new RepeatProbe(data, end - start);
    long sampled = 0;
    for (int page = start; page <= end - PAGE - Long.BYTES; page += PAGE) {
      probe.sample(page);
      sampled += SAMPLE;
      for (int at = page; at < page + PAGE; at += ANCHOR_SPACING) {
        probe.anchors[probe.slot(at)] = at;
      }
    }
    long cost = probe.literalCost() + MATCH_COST * probe.matches;
    return sampled == 0 ? 0 : (2 * cost - sampled) * (end - start) / sampled;
  }

  private void sample(int page) {
    int end = page + SAMPLE;
    for (int at = page; at < end; ) {
      int earlier = anchors[slot(at)];
      if (earlier == 0 || Bytes.i64le(data, earlier) != Bytes.i64le(data, at)) {
        literals[data[at++] & 0xFF]++;
        continue;
      }
      matches++;
      while (at < end && data[at] == data[earlier++]) {
        at++;
      }
    }
  }

  private int slot(int at) {
    return (int) ((Bytes.i64le(data, at) * 0x9E3779B97F4A7C15L) >>> hashShift);
  }

  /** Returns the bytes that an order-0 coder needs. */
  private long literalCost() {
    long total = 0;
    double nats = 0;
    for (int count : literals) {
      total += count;
      // A small sample looks more orderly than its source, by half a nat for each value seen.
      nats += count == 0 ? 0 : 0.5 - count * StrictMath.log(count);
    }
    nats += total == 0 ? 0 : total * StrictMath.log((double) total);
    return (long) (nats / StrictMath.log(256));
  }
}
