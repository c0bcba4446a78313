package io.mfilter.codec.lepton;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Reads one segment's arithmetic code. Past its end come zeros. */
final class BoolDecoder {
  private final char[] tallies = Contexts.newTallies();
  private final int[] words;
  private final int length;
  private int nextWord;

  /** The code that is not yet consumed; its top eight bits lie above {@link #spareBits} others. */
  private long window;

  private int spareBits = -8;

  /** The size of the interval less one, 127 to 254. */
  private int range = 254;

  BoolDecoder(byte[] code) {
    length = code.length;
    words = new int[length / Integer.BYTES + 2];
    ByteBuffer.wrap(Arrays.copyOf(code, words.length * Integer.BYTES)).asIntBuffer().get(words);
  }

  /**
   * Returns how many bytes of the code lie ahead: negative once zeros have been read in their
   * stead.
   */
  long bytesLeft() {
    return length - (long) nextWord * Integer.BYTES + (spareBits >> 3);
  }

  /** Reads a bit that is hard to guess, so without branching on it. */
  int bit(int context) {
    fill();
    char tally = tallies[context];
    int split = range * Tally.chanceOfZero(tally) >>> 8;
    int mask = split - (int) (window >>> spareBits) >> 31;
    window -= (long) (split + 1 & mask) << spareBits;
    narrowTo(split + 1 + (range - 2 * split - 1 & mask));
    tallies[context] = Tally.after(tally, -mask);
    return -mask;
  }

  /** Reads a bit length in unary. */
  int length(int contexts) {
    int count = 0;
    do {
      fill();
      char tally = tallies[contexts + count];
      int split = range * Tally.chanceOfZero(tally) >>> 8;
      if ((int) (window >>> spareBits) <= split) {
        narrowTo(split + 1);
        tallies[contexts + count] = Tally.afterZero(tally);
        break;
      }
      window -= (long) (split + 1) << spareBits;
      narrowTo(range - split);
      tallies[contexts + count] = Tally.afterOne(tally);
    } while (++count != Contexts.MAX_LENGTH);
    return count;
  }

  /**
   * Reads {@code count} bits, each in the context of those before it, and returns them below a
   * leading one.
   */
  int tree(int contexts, int count) {
    int node = 1;
    while (node >>> count == 0) {
      node += node + bit(contexts + Math.min(node, Contexts.LAST_TREE_NODE));
    }
    return node;
  }

  /** Appends {@code count} bits to {@code prefix}, each in the context of its place. */
  int bits(int contexts, int count, int prefix) {
    int value = prefix;
    int place = count;
    while (place != 0) {
      place--;
      value += value + bit(contexts + place);
    }
    return value;
  }

  private void fill() {
    if (spareBits < 0) {
      window =
          window << Integer.SIZE | words[Math.min(nextWord++, words.length - 1)] & 0xFFFF_FFFFL;
      spareBits += Integer.SIZE;
    }
  }

  private void narrowTo(int size) {
    int shift = Integer.numberOfLeadingZeros(size) - 24;
    range = (size << shift) - 1;
    spareBits -= shift;
  }
}
