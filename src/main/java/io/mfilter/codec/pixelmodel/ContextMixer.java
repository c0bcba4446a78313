package io.mfilter.codec.pixelmodel;

import io.mfilter.codec.mixing.BitEstimates;
import io.mfilter.codec.mixing.Logistic;
import io.mfilter.codec.mixing.Mixer;
import io.mfilter.codec.mixing.RangeCoder;

/**
 * Codes bits from what followed in several hashed contexts. Most are seen only once or twice, so it
 * also learns what such thin evidence has been worth in each.
 */
final class ContextMixer {
  private static final int LIMIT = 255;
  private static final int RATE = 512;
  private static final int COUNT_LEVELS = 8;
  private static final int CHANCE_LEVELS = 32;
  private static final int LOGIT_STEP = 160;
  private static final int LOGIT_SPAN = CHANCE_LEVELS / 2 * LOGIT_STEP;

  private final int contexts;
  private final int nodes;
  private final BitEstimates estimates;
  private final char[] owners;
  private final BitEstimates worth;
  private final Mixer mixer;
  private final int[] slots;
  private final int[] states;

  /**
   * Makes a mixer.
   *
   * @param nodes how many different bits may be coded under one {@link #select}
   * @param slotCount a power of two
   * @param hints how many further inputs the caller gives
   */
  ContextMixer(int contexts, int nodes, int slotCount, int hints, int situations) {
    this.contexts = contexts;
    this.nodes = nodes;
    estimates = new BitEstimates(slotCount * nodes, LIMIT);
    owners = new char[slotCount];
    worth = new BitEstimates(contexts * COUNT_LEVELS * CHANCE_LEVELS, BitEstimates.MAX_LIMIT);
    for (int state = 0; state < contexts * COUNT_LEVELS * CHANCE_LEVELS; state++) {
      worth.set(
          state,
          Logistic.squash(state % CHANCE_LEVELS * LOGIT_STEP - LOGIT_SPAN + LOGIT_STEP / 2),
          2);
    }
    mixer = new Mixer(contexts + hints, situations, RATE);
    slots = new int[contexts];
    states = new int[contexts];
  }

  /** Returns the bytes that a slot takes. */
  static long slotMemory(int nodes) {
    return Character.BYTES + (long) Integer.BYTES * nodes;
  }

  /** Finds each context's estimates, and starts them afresh if another context had the place. */
  void select(int[] hashes, int salt) {
    int strangers = 0;
    for (int i = 0; i < contexts; i++) {
      int hash = Hashes.of(hashes[i], salt * contexts + i);
      int slot = hash & (owners.length - 1);
      char owner = (char) (hash * 0x2C1B3C6D >>> 16);
      slots[i] = slot * nodes;
      strangers |= (-(owners[slot] ^ owner) >>> 31) << i;
      owners[slot] = owner;
    }
    // Apart from the look-ups, so that their cache misses overlap.
    for (; strangers != 0; strangers &= strangers - 1) {
      estimates.forget(slots[Integer.numberOfTrailingZeros(strangers)], nodes);
    }
  }

  void hint(int index, int logit) {
    mixer.input(contexts + index, logit);
  }

  int code(RangeCoder coder, int node, int situation, int bit) {
    for (int i = 0; i < contexts; i++) {
      int at = slots[i] + node;
      int count = estimates.count(at);
      int level = Math.min(Integer.SIZE - Integer.numberOfLeadingZeros(count), COUNT_LEVELS - 1);
      states[i] =
          (i * COUNT_LEVELS + level) * CHANCE_LEVELS
              + (estimates.logit(at) + LOGIT_SPAN) / LOGIT_STEP;
      mixer.input(i, worth.logit(states[i]) & (-count >> 31));
    }
    int coded = mixer.code(coder, situation, bit);
    for (int i = 0; i < contexts; i++) {
      estimates.update(slots[i] + node, coded);
      worth.update(states[i], coded);
    }
    return coded;
  }
}
