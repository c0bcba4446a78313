package io.mfilter.sevenz.lzma2;

/**
 * What packets would cost under a model, in sixteenths of a bit. Literals are priced afresh; the
 * rest comes from tables that are recomputed now and then.
 */
final class Prices {
  /** The longest copy that has a price. A parser takes longer ones without comparing. */
  static final int MAX_PRICED_LENGTH = 96;

  static final int ONE_BIT = 16;

  private static final int LENGTH_ROW = MAX_PRICED_LENGTH + 1;
  private static final int SLOTS = 1 << Model.SLOT_BITS;
  private static final int ALIGNMENTS = 1 << Model.ALIGNMENT_BITS;
  private static final int COARSENESS = 3;
  private static final int STEPS = RangeEncoder.CERTAIN >> COARSENESS;
  private static final int[] BY_PROBABILITY = byProbability();

  // A situation is a state and a phase. Each has a row of the prices of announcing a packet.
  private static final int ONE_BYTE_REPEAT = Model.RECENT_DISTANCES;
  private static final int MATCH = ONE_BYTE_REPEAT + 1;
  private static final int LITERAL = MATCH + 1;
  private static final int KIND_ROW = 8;

  private final Model model;
  private final int[] kinds = new int[Model.STATES * Model.PHASES * KIND_ROW];
  private final int[] matchLengths = new int[Model.PHASES * LENGTH_ROW];
  private final int[] repeatLengths = new int[Model.PHASES * LENGTH_ROW];
  private final int[] slots = new int[Model.LENGTH_CLASSES * SLOTS];
  private final int[] nearFooters = new int[Model.NEAR_DISTANCES];
  private final int[] alignments = new int[ALIGNMENTS];

  Prices(Model model) {
    this.model = model;
  }

  /** Computes -log2 with integers alone, by repeated squaring, so that every JVM agrees. */
  private static int[] byProbability() {
    int[] prices = new int[STEPS];
    for (int step = 0; step < STEPS; step++) {
      long value = ((long) step << COARSENESS) + (1 << (COARSENESS - 1));
      int log = 63 - Long.numberOfLeadingZeros(value);
      value <<= 30 - log;
      for (int unit = 1; unit <= ONE_BIT; unit *= 2) {
        value = (value * value) >>> 30;
        int carry = (int) (value >>> 31);
        value >>>= carry;
        log = 2 * log + carry;
      }
      prices[step] = RangeEncoder.PROBABILITY_BITS * ONE_BIT - (log + 1) / 2;
    }
    return prices;
  }

  private static int bit(int probability, int bit) {
    return BY_PROBABILITY[((probability >> COARSENESS) ^ -bit) & (STEPS - 1)];
  }

  private int row(int state, int at) {
    return (state * Model.PHASES + (at & model.phaseMask)) * KIND_ROW;
  }

  /** Prices {@code data[at]} as a literal, where {@code distance} is the latest distance. */
  int literal(byte[] data, int at, int state, int distance) {
    short[] literals = model.literals;
    int table = model.literalTable(data, at);
    int marked = (data[at] & 0xFF) | 0x100;
    int price = kinds[row(state, at) + LITERAL];
    if (!Model.followsCopy(state)) {
      for (int i = 0; i < 8; i++) {
        price += bit(literals[table + (marked >>> (i + 1))], (marked >>> i) & 1);
      }
      return price;
    }
    int expected = data[at - distance];
    int agreeing = 0x100;
    for (int i = 7; i >= 0; i--) {
      expected <<= 1;
      int bit = (marked >>> i) & 1;
      price += bit(literals[table + agreeing + (expected & agreeing) + (marked >>> (i + 1))], bit);
      agreeing &= ~(expected ^ (bit << 8));
    }
    return price;
  }

  int oneByteRepeat(int state, int at) {
    return kinds[row(state, at) + ONE_BYTE_REPEAT];
  }

  /** Prices a repeat without its length. */
  int repeat(int state, int at, int rank) {
    return kinds[row(state, at) + rank];
  }

  /** Prices a match without its length and distance. */
  int match(int state, int at) {
    return kinds[row(state, at) + MATCH];
  }

  int repeatLength(int at, int length) {
    return repeatLengths[(at & model.phaseMask) * LENGTH_ROW + length];
  }

  int matchLength(int at, int length) {
    return matchLengths[(at & model.phaseMask) * LENGTH_ROW + length];
  }

  int slot(int slot, int length) {
    return slots[Model.lengthClass(length) * SLOTS + slot];
  }

  /** Prices the modelled bits of the footer of a distance less one. */
  int footer(int gap) {
    return gap < Model.NEAR_DISTANCES ? nearFooters[gap] : alignments[gap & (ALIGNMENTS - 1)];
  }

  /** Brings the tables up to date with the model. */
  void refresh() {
    for (int phase = 0; phase <= model.phaseMask; phase++) {
      for (int state = 0; state < Model.STATES; state++) {
        refreshKinds(state, phase);
      }
      refreshLengths(model.matchLengths, phase, matchLengths);
      refreshLengths(model.repeatLengths, phase, repeatLengths);
    }
    refreshDistances();
  }

  private void refreshKinds(int state, int phase) {
    int situation = state * Model.PHASES + phase;
    int row = situation * KIND_ROW;
    int copy = bit(model.isCopy[situation], 1);
    int repeat = copy + bit(model.isRepeat[state], 1);
    int first = repeat + bit(model.beyondFirst[state], 0);
    int later = repeat + bit(model.beyondFirst[state], 1);
    int last = later + bit(model.beyondSecond[state], 1);
    kinds[row] = first + bit(model.isLongRepeat[situation], 1);
    kinds[row + 1] = later + bit(model.beyondSecond[state], 0);
    kinds[row + 2] = last + bit(model.beyondThird[state], 0);
    kinds[row + 3] = last + bit(model.beyondThird[state], 1);
    kinds[row + ONE_BYTE_REPEAT] = first + bit(model.isLongRepeat[situation], 0);
    kinds[row + MATCH] = copy + bit(model.isRepeat[state], 0);
    kinds[row + LITERAL] = bit(model.isCopy[situation], 0);
  }

  private static void refreshLengths(short[] table, int phase, int[] prices) {
    for (int length = Model.MIN_MATCH; length <= MAX_PRICED_LENGTH; length++) {
      int value = length - Model.MIN_MATCH;
      int group = Math.min(value >>> Model.SMALL_GROUP_BITS, 2);
      int price = bit(table[Model.BEYOND_LOW], group > 0 ? 1 : 0);
      if (group > 0) {
        price += bit(table[Model.BEYOND_MIDDLE], group - 1);
      }
      int bits = group < 2 ? Model.SMALL_GROUP_BITS : Model.LARGE_GROUP_BITS;
      price += tree(table, Model.lengthTree(group, phase), bits, value - group * Model.SMALL_GROUP);
      prices[phase * LENGTH_ROW + length] = price;
    }
  }

  private void refreshDistances() {
    int firstFarSlot = Model.slot(Model.NEAR_DISTANCES);
    for (int i = 0; i < slots.length; i++) {
      int slot = i % SLOTS;
      int evenBits = slot < firstFarSlot ? 0 : Model.footerBits(slot) - Model.ALIGNMENT_BITS;
      slots[i] = tree(model.slots, i - slot, Model.SLOT_BITS, slot) + evenBits * ONE_BIT;
    }
    for (int gap = Model.FIRST_FOOTED_SLOT; gap < Model.NEAR_DISTANCES; gap++) {
      int slot = Model.slot(gap);
      nearFooters[gap] =
          reverseTree(model.nearFooters, Model.slotStart(slot), Model.footerBits(slot), gap);
    }
    for (int low = 0; low < ALIGNMENTS; low++) {
      alignments[low] = reverseTree(model.alignment, 0, Model.ALIGNMENT_BITS, low);
    }
  }

  private static int tree(short[] table, int base, int bits, int value) {
    int price = 0;
    for (int node = value | (1 << bits); node > 1; node >>>= 1) {
      price += bit(table[base + (node >>> 1)], node & 1);
    }
    return price;
  }

  private static int reverseTree(short[] table, int base, int bits, int value) {
    int price = 0;
    int node = 1;
    for (int i = 0; i < bits; i++) {
      int bit = (value >>> i) & 1;
      price += bit(table[base + node], bit);
      node = (node << 1) | bit;
    }
    return price;
  }
}
