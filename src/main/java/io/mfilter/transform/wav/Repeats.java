package io.mfilter.transform.wav;

import io.mfilter.io.Bytes;

/**
 * Finds sound that occurs twice, as in sequenced music. LZMA2 codes the second time for next to
 * nothing, even if dither has changed some samples, while an audio codec pays in full.
 *
 * <p>Every 16th frame goes into a hash table. Now and then, a stretch of consecutive frames is
 * looked up, of which one has to meet an entry whatever the distance. The distances found are then
 * judged by how many bytes differ.
 */
final class Repeats {
  private static final int ENTRY_STEP = 16;
  private static final int PROBE_STEP = 1024;
  private static final int LOOK_UPS = 128;
  private static final int MAX_CANDIDATES = 8;
  private static final int COMPARED_BYTES = 256;

  /** LZMA2 spends some 40% more on fresh sound, so it draws level where this much is spared. */
  private static final int BREAK_EVEN_PERCENT = 30;

  private final byte[] data;
  private final int start;
  private final int frame;
  private final int keyBytes;
  private final int[] table;
  private final int shift;

  /** The distance of the last repeat, which is likely to go on. */
  private int distance;

  private Repeats(byte[] data, int start, int length, int frame) {
    this.data = data;
    this.start = start;
    this.frame = frame;
    this.keyBytes = Math.max(Long.BYTES, frame);
    this.table = new int[2 * Integer.highestOneBit(length / frame / ENTRY_STEP + 1)];
    this.shift = Long.SIZE - Integer.numberOfTrailingZeros(table.length);
  }

  /** Tells for each piece of some samples whether it is better left to LZMA2. */
  static boolean[] find(byte[] data, int start, int length, int frameBytes, int pieceBytes) {
    Repeats repeats = new Repeats(data, start, length, frameBytes);
    int pieces = (length + pieceBytes - 1) / pieceBytes;
    long[] cost = new long[pieces];
    long[] spared = new long[pieces];
    int step = PROBE_STEP * frameBytes;
    for (int done = step; done + step <= length; done += step) {
      int at = start + done;
      repeats.enter(at - step, at);
      // Bytes that equal those of the frame before, as in silence, are cheap for any coder.
      int fresh = repeats.differences(at, frameBytes);
      int left = repeats.bestRepeat(at, fresh * 2 / 5);
      cost[done / pieceBytes] += fresh;
      if (left >= 0) {
        // LZMA2 has to see the first time as well, so both pieces share the gain.
        spared[done / pieceBytes] += (fresh - left) / 2;
        spared[(done - repeats.distance) / pieceBytes] += (fresh - left) / 2;
      }
    }
    boolean[] repeated = new boolean[pieces];
    for (int i = 0; i < pieces; i++) {
      repeated[i] = 100 * spared[i] > BREAK_EVEN_PERCENT * cost[i];
    }
    return repeated;
  }

  private void enter(int from, int to) {
    for (int at = from; at < to; at += ENTRY_STEP * frame) {
      table[slot(at)] = at + 1;
    }
  }

  /** Sets the distance of the best repeat and returns its differences, or -1 if none is below. */
  private int bestRepeat(int at, int bound) {
    int best = distance == 0 ? bound : Math.min(bound, differences(at, distance));
    int tried = 0;
    for (int i = 0; i < LOOK_UPS && tried < MAX_CANDIDATES && best > 0; i++) {
      int here = at + i * frame;
      int earlier = table[slot(here)] - 1;
      int candidate = here - earlier;
      if (earlier >= 0 && Bytes.i64le(data, earlier) == Bytes.i64le(data, here)) {
        tried++;
        int count = earlier - i * frame < start ? bound : differences(at, candidate);
        if (count < best) {
          best = count;
          distance = candidate;
        }
      }
    }
    return best < bound ? best : -1;
  }

  private int slot(int at) {
    long key = Bytes.i64le(data, at) + 31 * Bytes.i64le(data, at + keyBytes - Long.BYTES);
    return (int) (key * 0x9E3779B97F4A7C15L >>> shift);
  }

  private int differences(int at, int back) {
    int count = 0;
    for (int i = at; i < at + COMPARED_BYTES; i++) {
      count += data[i] == data[i - back] ? 0 : 1;
    }
    return count;
  }
}
