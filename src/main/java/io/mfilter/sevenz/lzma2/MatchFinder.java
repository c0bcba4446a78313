package io.mfilter.sevenz.lzma2;

import io.mfilter.io.Bytes;
import java.util.Arrays;

/**
 * Finds earlier copies of the bytes at a position. Each position is linked to the latest one that
 * starts with the same three, four and eight bytes. Linking runs ahead of searching, in a loop of
 * its own, where the processor can wait for many cache misses at once.
 */
final class MatchFinder {
  /** Bytes after a segment that may be read, though their values decide nothing. */
  static final int READ_AHEAD = Long.BYTES;

  /** A table entry is a position, and above it more bits of the hash to tell strangers apart. */
  static final int POSITION_BITS = 25;

  /** How far linking may run ahead of searching. */
  static final int PIECE = 4096;

  private static final int POSITION_MASK = (1 << POSITION_BITS) - 1;
  private static final long SCRAMBLE = 0x9E37_79B9_7F4A_7C15L;
  private static final int SHORT_DEPTH = 6;
  private static final int LONG_DEPTH = 12;

  /** So much history before a segment is linked in full. Of the rest, a sample is noted. */
  private static final int NEAR_HISTORY = 1 << 20;

  private static final int FAR_HISTORY_STEP = 4;

  /** The matches of the last search, each longer than the one before. */
  final int[] lengths = new int[1 + SHORT_DEPTH + LONG_DEPTH];

  final int[] distances = new int[lengths.length];

  private final int sizeBits;
  private final int[] tinyHeads = new int[1 << 15];
  private final int[] tinyLinks = new int[2 * PIECE];
  private final int[] shortHeads;
  private final int[] shortLinks;
  private final int[] longHeads;
  private final int[] longLinks;
  private byte[] data = {};
  private int dictionarySize;
  private int firstLinked;
  private int hashableEnd;
  private int count;

  MatchFinder(int sizeBits) {
    this.sizeBits = sizeBits;
    shortHeads = new int[1 << Math.min(sizeBits, 19)];
    shortLinks = new int[1 << Math.min(sizeBits, 20)];
    longHeads = new int[1 << sizeBits];
    longLinks = new int[1 << Math.min(sizeBits, 21)];
  }

  /** Returns the size of finder that suits a segment. Its tables take twice the dictionary. */
  static int sizeBitsFor(Segment segment) {
    int entries = Math.min(2 * segment.end(), segment.dictionarySize() / 4);
    return 32 - Integer.numberOfLeadingZeros(Math.max(entries, 4 * PIECE) - 1);
  }

  int sizeBits() {
    return sizeBits;
  }

  /** Forgets everything, and takes in the history before a segment. */
  void prime(Segment segment) {
    byte[] bytes = segment.data();
    data = bytes;
    dictionarySize = segment.dictionarySize();
    hashableEnd = Math.max(0, segment.end() - READ_AHEAD);
    firstLinked = Math.max(0, segment.start() - NEAR_HISTORY);
    Arrays.fill(tinyHeads, 0);
    Arrays.fill(shortHeads, 0);
    Arrays.fill(longHeads, 0);
    int[] heads = longHeads;
    int oldest = Math.max(0, segment.start() - dictionarySize);
    for (int at = oldest; at < firstLinked; at += FAR_HISTORY_STEP) {
      long hash = Bytes.i64le(bytes, at) * SCRAMBLE;
      heads[slot(hash, heads.length)] = entry(hash, at);
    }
    for (int at = firstLinked; at < segment.start(); at += PIECE) {
      link(at, Math.min(at + PIECE, segment.start()));
    }
  }

  private static int slot(long hash, int slots) {
    return (int) (hash >>> 35) & (slots - 1);
  }

  private static int entry(long hash, int at) {
    return ((int) (hash >>> 32) & ~POSITION_MASK) | at;
  }

  /** Makes the positions from {@code from} up to {@code to} searchable. */
  void link(int from, int to) {
    int hashed = Math.max(from, Math.min(to, hashableEnd));
    link(from, hashed, 3, tinyHeads, tinyLinks);
    link(from, hashed, 4, shortHeads, shortLinks);
    link(from, hashed, 8, longHeads, longLinks);
  }

  private void link(int from, int to, int prefix, int[] heads, int[] links) {
    byte[] bytes = data;
    long wanted = -1L >>> (Long.SIZE - 8 * prefix);
    for (int at = from; at < to; at++) {
      long hash = (Bytes.i64le(bytes, at) & wanted) * SCRAMBLE;
      int slot = slot(hash, heads.length);
      int entry = entry(hash, at);
      int previous = heads[slot];
      heads[slot] = entry;
      int ifAlike = (((previous ^ entry) >>> POSITION_BITS) - 1) >> 31;
      links[at & (links.length - 1)] = previous & POSITION_MASK & ifAlike;
    }
  }

  /** Tells whether the eight bytes at a linked position were seen before. */
  boolean repeats(int at) {
    int earlier = at < hashableEnd ? longLinks[at & (longLinks.length - 1)] : 0;
    return earlier > 0 && Bytes.i64le(data, earlier) == Bytes.i64le(data, at);
  }

  /** Returns how many bytes, up to {@code limit}, are equal at two positions. */
  static int commonLength(byte[] bytes, int earlier, int at, int limit) {
    int length = 0;
    while (true) {
      long difference = Bytes.i64le(bytes, earlier + length) ^ Bytes.i64le(bytes, at + length);
      length += Long.numberOfTrailingZeros(difference) >>> 3;
      if (difference != 0 || length >= limit) {
        return Math.min(length, limit);
      }
    }
  }

  /** Finds matches longer than {@code known} and at most {@code limit}, and returns their count. */
  int search(int at, int known, int limit) {
    count = 0;
    if (at >= hashableEnd) {
      return 0;
    }
    int best = known;
    if (best < 3) {
      best = follow(tinyLinks, 1, 3, at, best, limit);
    }
    if (best < 7) {
      best = follow(shortLinks, SHORT_DEPTH, 7, at, best, limit);
    }
    follow(longLinks, LONG_DEPTH, Prices.MAX_PRICED_LENGTH, at, best, limit);
    return count;
  }

  private int follow(int[] links, int depth, int enough, int at, int known, int limit) {
    byte[] bytes = data;
    int mask = links.length - 1;
    int oldest = Math.max(at - dictionarySize, 0);
    int oldestLinked = Math.max(at + PIECE - mask, firstLinked);
    int best = known;
    int candidate = links[at & mask];
    for (int tries = depth; candidate > oldest; candidate = links[candidate & mask]) {
      if (bytes[candidate + best] == bytes[at + best]) {
        int length = commonLength(bytes, candidate, at, limit);
        if (length > best) {
          best = length;
          lengths[count] = length;
          distances[count++] = at - candidate;
          if (length >= enough) {
            break;
          }
        }
      }
      if (--tries == 0 || candidate < oldestLinked) {
        break;
      }
    }
    return best;
  }
}
