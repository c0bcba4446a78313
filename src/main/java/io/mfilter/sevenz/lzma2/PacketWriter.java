package io.mfilter.sevenz.lzma2;

/** Codes LZMA packets, and keeps the model in step with the decoder's. */
final class PacketWriter {
  private final Model model;
  private final RangeEncoder coder;
  private final byte[] data;

  PacketWriter(Model model, RangeEncoder coder, byte[] data) {
    this.model = model;
    this.coder = coder;
    this.data = data;
  }

  void literal(int at) {
    int state = model.state;
    coder.bit(model.isCopy, state * Model.PHASES + (at & model.phaseMask), 0);
    int table = model.literalTable(data, at);
    int marked = (data[at] & 0xFF) | 0x100;
    // After a copy, separate probabilities apply while the bits agree with the byte not copied.
    int agreeing = Model.followsCopy(state) ? 0x100 : 0;
    int expected = agreeing == 0 ? 0 : data[at - model.recent[0]];
    for (int i = 7; i >= 0; i--) {
      expected <<= 1;
      int bit = (marked >>> i) & 1;
      int node = agreeing + (expected & agreeing) + (marked >>> (i + 1));
      coder.bit(model.literals, table + node, bit);
      agreeing &= ~(expected ^ (bit << 8));
    }
    model.state = Model.afterLiteral(state);
  }

  void match(int at, int length, int distance) {
    int phase = at & model.phaseMask;
    coder.bit(model.isCopy, model.state * Model.PHASES + phase, 1);
    coder.bit(model.isRepeat, model.state, 0);
    length(model.matchLengths, phase, length);
    int gap = distance - 1;
    int slot = Model.slot(gap);
    coder.tree(model.slots, Model.lengthClass(length) << Model.SLOT_BITS, Model.SLOT_BITS, slot);
    if (gap >= Model.NEAR_DISTANCES) {
      coder.evenBits(Model.footerBits(slot) - Model.ALIGNMENT_BITS, gap >>> Model.ALIGNMENT_BITS);
      coder.reverseTree(model.alignment, 0, Model.ALIGNMENT_BITS, gap);
    } else if (slot >= Model.FIRST_FOOTED_SLOT) {
      coder.reverseTree(model.nearFooters, Model.slotStart(slot), Model.footerBits(slot), gap);
    }
    promote(Model.RECENT_DISTANCES - 1, distance);
    model.state = Model.afterMatch(model.state);
  }

  /** Copies from the {@code rank}th latest distance. Only the latest may copy a single byte. */
  void repeat(int at, int length, int rank) {
    int state = model.state;
    int phase = at & model.phaseMask;
    coder.bit(model.isCopy, state * Model.PHASES + phase, 1);
    coder.bit(model.isRepeat, state, 1);
    coder.bit(model.beyondFirst, state, rank > 0 ? 1 : 0);
    if (rank == 0) {
      coder.bit(model.isLongRepeat, state * Model.PHASES + phase, length > 1 ? 1 : 0);
    } else {
      coder.bit(model.beyondSecond, state, rank > 1 ? 1 : 0);
      if (rank > 1) {
        coder.bit(model.beyondThird, state, rank - 2);
      }
      promote(rank, model.recent[rank]);
    }
    if (length == 1) {
      model.state = Model.afterOneByteRepeat(state);
    } else {
      length(model.repeatLengths, phase, length);
      model.state = Model.afterRepeat(state);
    }
  }

  private void promote(int rank, int distance) {
    int[] recent = model.recent;
    for (int i = rank; i > 0; i--) {
      recent[i] = recent[i - 1];
    }
    recent[0] = distance;
  }

  private void length(short[] table, int phase, int length) {
    int value = length - Model.MIN_MATCH;
    int group = Math.min(value >>> Model.SMALL_GROUP_BITS, 2);
    coder.bit(table, Model.BEYOND_LOW, group > 0 ? 1 : 0);
    if (group > 0) {
      coder.bit(table, Model.BEYOND_MIDDLE, group - 1);
    }
    int bits = group < 2 ? Model.SMALL_GROUP_BITS : Model.LARGE_GROUP_BITS;
    coder.tree(table, Model.lengthTree(group, phase), bits, value - group * Model.SMALL_GROUP);
  }
}
