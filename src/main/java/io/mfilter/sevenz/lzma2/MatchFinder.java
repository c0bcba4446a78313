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
  private static final int LONG_DEPTH = 16;

  /** So much history before a segment is linked in full. Of the rest, a sample is noted. */
  private static final int NEAR_HISTORY = 1 << 19;

  private static final int NOTE_STEP = 4;

  /** Odd, so that it meets the noted positions within any long match. */
  private static final int PROBE_STEP = 13;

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
  private boolean shortMatches;
  private int count;

  MatchFinder(int sizeBits) {
    this.sizeBits = sizeBits;
    // Larger tables for short matches gain under a percent, and miss the cache far more often.
    shortHeads = new int[1 << Math.min(sizeBits, 17)];
    shortLinks = new int[1 << Math.min(sizeBits, 19)];
    longHeads = new int[1 << sizeBits];
    longLinks = new int[1 << sizeBits];
  }

  /**
   * Returns the size of finder that suits a segment. Its tables take about as much as the
   * dictionary.
   */
  static int sizeBitsFor(Segment segment) {
    int entries =
        Math.min(2 * PIECE * segment.searchable().cardinality(), segment.dictionarySize() / 8);
    return 32 - Integer.numberOfLeadingZeros(Math.max(entries, 4 * PIECE) - 1);
  }

  int sizeBits() {
    return sizeBits;
  }

  /** Forgets everything, and takes in the history before a segment. */
  void prime(Segment segment) {
    data = segment.data();
    dictionarySize = segment.dictionarySize();
    hashableEnd = Math.max(0, segment.end() - READ_AHEAD);
    firstLinked = Math.max(0, segment.start() - NEAR_HISTORY);
    Arrays.fill(tinyHeads, 0);
    Arrays.fill(shortHeads, 0);
    Arrays.fill(longHeads, 0);
    for (int at = Math.max(0, segment.start() - dictionarySize);
        at < segment.start();
        at += PIECE) {
      if (!segment.searchable().get(at / PIECE)) {
        continue;
      }
      if (at < firstLinked || Noise.isEven(data, at, at + PIECE)) {
        note(at, at + PIECE);
      } else {
        link(at, at + PIECE, false);
      }
    }
  }

  private static int slot(long hash, int[] heads) {
    return (int) (hash >>> 35) & (heads.length - 1);
  }

  private static int entry(long hash, int at) {
    return ((int) (hash >>> 32) & ~POSITION_MASK) | at;
  }

  /** Lets later searches find a sample of these positions, which is enough for long matches. */
  void note(int from, int to) {
    int end = Math.min(to, hashableEnd);
    for (int at = from; at < end; at += NOTE_STEP) {
      long hash = Bytes.i64le(data, at) * SCRAMBLE;
      longHeads[slot(hash, longHeads)] = entry(hash, at);
    }
    // A chain ends at a noted position, and must not go on through an older link in its place.
    for (int at = Math.max(from, firstLinked); at < end; at += NOTE_STEP) {
      longLinks[at & (longLinks.length - 1)] = 0;
    }
  }

  /** Tells whether a sample of positions, not yet linked, meets eight bytes seen before. */
  boolean anyRepeats(int from, int to) {
    int end = Math.min(to, hashableEnd);
    for (int at = from; at < end; at += PROBE_STEP) {
      long word = Bytes.i64le(data, at);
      long hash = word * SCRAMBLE;
      int earlier = longHeads[slot(hash, longHeads)] ^ entry(hash, 0);
      if (earlier >>> POSITION_BITS == 0 && Bytes.i64le(data, earlier) == word) {
        return true;
      }
    }
    return false;
  }

  /** Makes positions searchable: for all matches, or only for those of eight bytes and more. */
  void link(int from, int to, boolean longOnly) {
    int hashed = Math.max(from, Math.min(to, hashableEnd));
    shortMatches = !longOnly;
    if (shortMatches) {
      link(from, hashed, 3, tinyHeads, tinyLinks);
      link(from, hashed, 4, shortHeads, shortLinks);
    }
    link(from, hashed, 8, longHeads, longLinks);
  }

  private void link(int from, int to, int prefix, int[] heads, int[] links) {
    byte[] bytes = data;
    long wanted = -1L >>> (Long.SIZE - 8 * prefix);
    // Shifting bytes in is quick before the JIT compiler has come round, too.
    long word = Bytes.i64le(bytes, from);
    for (int at = from; at < to; at++) {
      long hash = (word & wanted) * SCRAMBLE;
      int slot = slot(hash, heads);
      int entry = entry(hash, at);
      int previous = heads[slot];
      heads[slot] = entry;
      int ifAlike = (((previous ^ entry) >>> POSITION_BITS) - 1) >> 31;
      links[at & (links.length - 1)] = previous & POSITION_MASK & ifAlike;
      word = word >>> 8 | (long) bytes[at + Long.BYTES] << 56;
    }
  }

  /** Returns the first position, {@code to} at the latest, at which a long match may start. */
  int nextCandidate(int from, int to) {
    int[] links = longLinks;
    int end = Math.min(to, hashableEnd);
    int at = from;
    while (at < end && links[at & (links.length - 1)] == 0) {
      at++;
    }
    return at;
  }

  /** Returns how many bytes, up to {@code limit}, are equal at two positions. */
  static int commonLength(byte[] bytes, int earlier, int at, int limit) {
    int length = 0;
    while (length < limit && bytes[earlier + length] == bytes[at + length]) {
      length++;
    }
    return length;
  }

  /** Finds matches longer than {@code known} and at most {@code limit}, and returns their count. */
  int search(int at, int known, int limit) {
    count = 0;
    if (at >= hashableEnd) {
      return 0;
    }
    int best = known;
    if (shortMatches && best < 3) {
      best = follow(tinyLinks, 1, 3, at, best, limit);
    }
    if (shortMatches && best < 7) {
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
