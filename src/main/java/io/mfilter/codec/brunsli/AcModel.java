package io.mfilter.codec.brunsli;

import io.mfilter.error.CorruptDataException;
import io.mfilter.error.UnsupportedDataException;
import java.util.BitSet;

/**
 * Codes one component's AC coefficients. Each block gives the rank of its last non-zero value in
 * the component's order, then the values from there down to rank 1.
 */
final class AcModel {
  private static final int LEVEL_MASK = (1 << AcContexts.SIGN_SHIFT) - 1;

  private final short[] coefficients;
  private final int width;
  private final BitSet occupiedBlocks;
  private final int[] order;
  private final AcContexts contexts;
  private final int[] contextByCount;
  private final int[] contextByRank;
  private final int[] estimates = AcEstimates.starting();

  /** Left of the current block this holds the current row, and from it on the row above. */
  private final int[] nonZeroCounts;

  AcModel(Plane plane, int[] order, BandScheme scheme, int firstContext, boolean legacy) {
    coefficients = plane.coefficients();
    width = plane.width();
    occupiedBlocks = plane.occupiedBlocks();
    this.order = order;
    contexts = new AcContexts(plane, legacy);
    nonZeroCounts = new int[width];
    contextByCount = new int[64];
    contextByRank = new int[64];
    for (int i = 0; i < 64; i++) {
      contextByCount[i] = firstContext + scheme.bandOfCount(i) * Magnitudes.LEVELS;
      contextByRank[i] = scheme.bandOfRank(i) * Magnitudes.LEVELS;
    }
  }

  void decodeRow(WordDecoder in, int y) throws CorruptDataException {
    contexts.startRow(y);
    for (int x = 0; x < width; x++) {
      nonZeroCounts[x] = occupiedBlocks.get(y * width + x) ? decodeBlock(in, x, y) : 0;
    }
    in.checkNotOverrun();
  }

  private int decodeBlock(WordDecoder in, int x, int y) {
    int[] bits = estimates;
    int tree = lastRankTree(x, y);
    int node = 1;
    for (int level = 0; level < 6; level++) {
      node = 2 * node + in.decision(bits, tree + node);
    }
    contexts.startBlock(x);
    int block = (y * width + x) * 64;
    int count = 0;
    int rank = node - 64;
    while (rank > 0) {
      int position = order[rank];
      int context = contexts.of(position);
      int sign = -in.decision(bits, signEstimate(context, rank));
      int size = in.magnitude(sizeContext(context, count, rank), bits, AcEstimates.topBits(rank));
      int value = (size ^ sign) - sign;
      contexts.put(position, value);
      coefficients[block + position] = (short) value;
      int zeroFlags = AcEstimates.zeroFlags(++count);
      do {
        rank--;
      } while (rank > 0 && in.decision(bits, zeroFlags + rank) != 0);
    }
    return count;
  }

  void encodeRow(WordEncoder out, int y) throws UnsupportedDataException {
    contexts.startRow(y);
    for (int x = 0; x < width; x++) {
      nonZeroCounts[x] = occupiedBlocks.get(y * width + x) ? encodeBlock(out, x, y) : 0;
    }
  }

  private int encodeBlock(WordEncoder out, int x, int y) throws UnsupportedDataException {
    int[] bits = estimates;
    int block = (y * width + x) * 64;
    int rank = 63;
    while (rank > 0 && coefficients[block + order[rank]] == 0) {
      rank--;
    }
    out.makeRoomForBlock();
    int tree = lastRankTree(x, y);
    for (int level = 6; level > 0; level--) {
      out.decision(bits, tree + (64 + rank >>> level), rank >>> level - 1 & 1);
    }
    contexts.startBlock(x);
    int count = 0;
    while (rank > 0) {
      int position = order[rank];
      int value = coefficients[block + position];
      int size = Math.abs(value);
      if (size > Magnitudes.LARGEST) {
        throw Refusal.cannotHold("a coefficient of " + value);
      }
      int context = contexts.of(position);
      out.decision(bits, signEstimate(context, rank), value >>> 31);
      out.magnitude(size, sizeContext(context, count, rank), bits, AcEstimates.topBits(rank));
      contexts.put(position, value);
      rank = encodeZeros(out, block, rank - 1, AcEstimates.zeroFlags(++count));
    }
    return count;
  }

  /** Writes flags from rank {@code from} down to the next non-zero value, and returns its rank. */
  private int encodeZeros(WordEncoder out, int block, int from, int zeroFlags) {
    for (int rank = from; rank > 0; rank--) {
      if (coefficients[block + order[rank]] != 0) {
        out.decision(estimates, zeroFlags + rank, 0);
        return rank;
      }
      out.decision(estimates, zeroFlags + rank, 1);
    }
    return 0;
  }

  private int lastRankTree(int x, int y) {
    int above = nonZeroCounts[x];
    int left = x > 0 ? nonZeroCounts[x - 1] : above;
    return AcEstimates.lastRankTree(y > 0 ? (left + above + 1) >> 1 : left);
  }

  private static int signEstimate(int context, int rank) {
    return AcEstimates.signs(context >>> AcContexts.SIGN_SHIFT) + rank;
  }

  private int sizeContext(int context, int count, int rank) {
    return contextByCount[count] + contextByRank[rank] + (context & LEVEL_MASK);
  }
}
