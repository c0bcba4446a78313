package io.mfilter.codec.jpegmodel;

import java.nio.ShortBuffer;

/** The values with which a {@link Network} starts, packed as it uses them. They never change. */
final class TrainedNetwork {
  final int firstRow;
  final long[] weights;
  final float[] oddsWeights;
  final float[] constants;

  /** Reads a network, and puts its rows into a table that all share. */
  TrainedNetwork(ShortBuffer in, long[] rows, int firstRow, int rowCount, int groups) {
    this.firstRow = firstRow;
    int end = (firstRow + rowCount) * Network.ROW_LONGS;
    for (int i = firstRow * Network.ROW_LONGS; i < end; i++) {
      // Masks later take the even lanes as one pair of units, and the odd lanes as the next.
      long first = in.get() + ((long) in.get() << 32);
      long second = in.get() + ((long) in.get() << 32);
      rows[i] = first + (second << 16);
    }
    int sets = groups * ValueCoder.KINDS;
    weights = new long[sets * Network.SET_LONGS];
    oddsWeights = new float[sets];
    constants = new float[sets];
    for (int set = 0; set < sets; set++) {
      for (int i = 0; i < Network.SET_LONGS; i++) {
        // Crossed over, so that both products of a pair land in the upper half of one product.
        long pair = ((long) in.get() << 32) + in.get();
        weights[set * Network.SET_LONGS + i] = pair << Network.WEIGHT_BITS - Weights.BITS;
      }
      oddsWeights[set] = in.get() * Weights.UNIT;
      constants[set] = in.get() * Weights.UNIT;
    }
  }
}
