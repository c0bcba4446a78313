package io.mfilter.sevenz.lzma2;

import java.util.Arrays;

/**
 * LZMA's adaptive probabilities, and its state machine over the kinds of the latest packets. A
 * packet is a literal, a match with a new distance, or a repeat of one of the last four distances.
 */
final class Model {
  static final int MIN_MATCH = 2;
  static final int MAX_MATCH = 273;
  static final int RECENT_DISTANCES = 4;
  static final int STATES = 12;

  /** Room for the values of the position bits; no {@link Contexts} has more than two. */
  static final int PHASES = 4;

  // Lengths come in three groups: two small ones for each phase, and a shared large one.
  static final int SMALL_GROUP_BITS = 3;
  static final int SMALL_GROUP = 1 << SMALL_GROUP_BITS;
  static final int LARGE_GROUP_BITS = 8;
  static final int BEYOND_LOW = 0;
  static final int BEYOND_MIDDLE = 1;
  private static final int LENGTH_TREES = 2;
  private static final int HIGH_TREE = LENGTH_TREES + 2 * PHASES * SMALL_GROUP;

  // A distance less one is a slot (its top two bits and their place) and a footer (the rest).
  static final int SLOT_BITS = 6;
  static final int LENGTH_CLASSES = 4;
  static final int FIRST_FOOTED_SLOT = 4;
  static final int NEAR_DISTANCES = 128;
  static final int ALIGNMENT_BITS = 4;

  private static final int LITERAL_TABLE = 0x300;
  private static final int FIRST_STATE_AFTER_COPY = 7;

  final short[] isCopy = new short[STATES * PHASES];
  final short[] isRepeat = new short[STATES];
  final short[] beyondFirst = new short[STATES];
  final short[] beyondSecond = new short[STATES];
  final short[] beyondThird = new short[STATES];
  final short[] isLongRepeat = new short[STATES * PHASES];
  final short[] matchLengths = new short[HIGH_TREE + (1 << LARGE_GROUP_BITS)];
  final short[] repeatLengths = new short[matchLengths.length];
  final short[] slots = new short[LENGTH_CLASSES << SLOT_BITS];
  final short[] nearFooters = new short[NEAR_DISTANCES];
  final short[] alignment = new short[1 << ALIGNMENT_BITS];
  final short[] literals;
  final Contexts contexts;
  final int phaseMask;

  /** The last four distances, the latest first. */
  final int[] recent = {1, 1, 1, 1};

  int state;

  private final int previousBits;
  private final int literalPositionMask;

  Model(Contexts contexts) {
    this.contexts = contexts;
    phaseMask = (1 << contexts.positionBits) - 1;
    previousBits = contexts.previousBits;
    literalPositionMask = (1 << contexts.literalPositionBits) - 1;
    literals = new short[LITERAL_TABLE << (previousBits + contexts.literalPositionBits)];
    short[][] tables = {
      isCopy, isRepeat, beyondFirst, beyondSecond, beyondThird, isLongRepeat,
      matchLengths, repeatLengths, slots, nearFooters, alignment, literals
    };
    for (short[] table : tables) {
      Arrays.fill(table, (short) (RangeEncoder.CERTAIN / 2));
    }
  }

  /** Returns where in {@link #literals} the probabilities for {@code data[at]} begin. */
  int literalTable(byte[] data, int at) {
    int previous = at == 0 ? 0 : data[at - 1] & 0xFF;
    int context = ((at & literalPositionMask) << previousBits) + (previous >>> (8 - previousBits));
    return context * LITERAL_TABLE;
  }

  /** Tells whether the last packet was a copy, so that a literal is coded against its next byte. */
  static boolean followsCopy(int state) {
    return state >= FIRST_STATE_AFTER_COPY;
  }

  static int afterLiteral(int state) {
    return state < 10 ? Math.max(state - 3, 0) : state - 6;
  }

  static int afterMatch(int state) {
    return followsCopy(state) ? 10 : 7;
  }

  static int afterRepeat(int state) {
    return followsCopy(state) ? 11 : 8;
  }

  static int afterOneByteRepeat(int state) {
    return followsCopy(state) ? 11 : 9;
  }

  /** Returns where in a table of lengths the tree of the low, middle or high group begins. */
  static int lengthTree(int group, int phase) {
    return group < 2 ? LENGTH_TREES + (group * PHASES + phase) * SMALL_GROUP : HIGH_TREE;
  }

  static int lengthClass(int length) {
    return Math.min(length - MIN_MATCH, LENGTH_CLASSES - 1);
  }

  /** Returns the slot of a distance less one. */
  static int slot(int gap) {
    if (gap < FIRST_FOOTED_SLOT) {
      return gap;
    }
    int topBit = 31 - Integer.numberOfLeadingZeros(gap);
    return 2 * topBit + ((gap >>> (topBit - 1)) & 1);
  }

  static int footerBits(int slot) {
    return (slot >>> 1) - 1;
  }

  /** Returns the smallest gap of a slot that has a footer. */
  static int slotStart(int slot) {
    return (2 | (slot & 1)) << footerBits(slot);
  }
}
