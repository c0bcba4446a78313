package io.mfilter.codec.lepton;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Writes one segment's arithmetic code. */
final class BoolEncoder {
  /**
   * A block is at most 64 values of 22 decisions and three counts, and a decision at most 7 bits.
   */
  private static final int MAX_WORDS_PER_BLOCK = 320;

  private final char[] tallies = Contexts.newTallies();
  private int[] words;
  private int wordCount;

  /**
   * The interval's lower end: eight bits, {@link #pendingBits} above them, and above those a carry.
   */
  private long low;

  private int pendingBits;

  /** The size of the interval less one, 127 to 254. */
  private int range = 254;

  BoolEncoder(int expectedBytes) {
    words = new int[expectedBytes / Integer.BYTES + MAX_WORDS_PER_BLOCK];
  }

  void makeRoomForBlock() {
    if (words.length - wordCount < MAX_WORDS_PER_BLOCK) {
      words = Arrays.copyOf(words, words.length + words.length / 2 + MAX_WORDS_PER_BLOCK);
    }
  }

  /** Writes a bit without branching on it. */
  void bit(int context, int bit) {
    char tally = tallies[context];
    int split = range * Tally.chanceOfZero(tally) >>> 8;
    low += split + 1 & -bit;
    narrowTo(split + 1 + (range - 2 * split - 1 & -bit));
    tallies[context] = Tally.after(tally, bit);
  }

  /** Writes a bit length in unary. */
  void length(int contexts, int length) {
    int context = contexts;
    while (context != contexts + length) {
      char tally = tallies[context];
      int split = range * Tally.chanceOfZero(tally) >>> 8;
      low += split + 1;
      narrowTo(range - split);
      tallies[context++] = Tally.afterOne(tally);
    }
    if (length != Contexts.MAX_LENGTH) {
      char tally = tallies[context];
      narrowTo((range * Tally.chanceOfZero(tally) >>> 8) + 1);
      tallies[context] = Tally.afterZero(tally);
    }
  }

  /** Writes the low {@code count} bits of {@code value}, each in the context of those before it. */
  void tree(int contexts, int count, int value) {
    int node = 1;
    int place = count;
    while (place != 0) {
      int bit = value >>> --place & 1;
      bit(contexts + Math.min(node, Contexts.LAST_TREE_NODE), bit);
      node += node + bit;
    }
  }

  /** Writes the low {@code count} bits of {@code value}, each in the context of its place. */
  void bits(int contexts, int count, int value) {
    int place = count;
    while (place != 0) {
      place--;
      bit(contexts + place, value >>> place & 1);
    }
  }

  byte[] finish() {
    makeRoomForBlock();
    int length = wordCount * Integer.BYTES + 1 + (pendingBits + 7) / 8;
    for (int word = 0; word < 2; word++) {
      low <<= Integer.SIZE - pendingBits;
      pendingBits = Integer.SIZE;
      emitWord();
    }
    ByteBuffer code = ByteBuffer.allocate(wordCount * Integer.BYTES);
    code.asIntBuffer().put(words, 0, wordCount);
    return Arrays.copyOf(code.array(), length);
  }

  private void narrowTo(int size) {
    int shift = Integer.numberOfLeadingZeros(size) - 24;
    range = (size << shift) - 1;
    low <<= shift;
    pendingBits += shift;
    if (pendingBits >= Integer.SIZE) {
      emitWord();
    }
  }

  private void emitWord() {
    pendingBits -= Integer.SIZE;
    long word = low >>> pendingBits + 8;
    low -= word << pendingBits + 8;
    if (word >>> Integer.SIZE != 0) {
      // The zero bit that opens the segment stops every carry.
      int at = wordCount;
      do {
        at--;
      } while (++words[at] == 0);
    }
    words[wordCount++] = (int) word;
  }
}
