package io.mfilter.codec.lepton;

import io.mfilter.error.CorruptDataException;

/** Reads the blocks of one component in one segment. */
final class BlockDecoder {
  private final BoolDecoder in;
  private final Plane plane;
  private final BlockPredictor predictor;
  private final short[] coefficients;
  private final int bank;

  BlockDecoder(BoolDecoder in, Plane plane, Arithmetic arithmetic) {
    this.in = in;
    this.plane = plane;
    predictor = new BlockPredictor(plane, arithmetic);
    coefficients = plane.coefficients;
    bank = Contexts.bank(plane.component);
  }

  /** Fills one row of blocks, which must be zero. */
  void decodeRow(int row) throws CorruptDataException {
    int blocks = plane.codedBlocksIn(row);
    for (int column = 0; column < blocks; column++) {
      decodeBlock(predictor.startBlock(row, column));
    }
  }

  private void decodeBlock(int block) throws CorruptDataException {
    int innerCount =
        count(
            Contexts.innerCount(bank, predictor.halfOfExpectedCount()), Contexts.INNER_COUNT_BITS);
    decodeInner(block, innerCount);
    decodeEdge(block, BlockPredictor.TOP, innerCount);
    decodeEdge(block, BlockPredictor.LEFT, innerCount);
    int dc = decodeDc();
    coefficients[block] = (short) dc;
    predictor.finishBlock(innerCount, (short) dc);
  }

  private void decodeInner(int block, int count) throws CorruptDataException {
    int remaining = count;
    for (int step = 0; remaining != 0; step++) {
      if (step + remaining > BlockPredictor.INNER_ORDER.length) {
        throw overfull();
      }
      int position = BlockPredictor.INNER_ORDER[step];
      int group = Contexts.innerGroup(bank, remaining, step);
      int length = in.length(Contexts.lengths(group, predictor.expectedLength(position)));
      if (length != 0) {
        int positive = in.bit(Contexts.innerSign(bank));
        store(block, position, signed(in.bits(Contexts.innerBits(group), length - 1, 1), positive));
        remaining--;
      }
    }
  }

  private void decodeEdge(int block, int side, int innerCount) throws CorruptDataException {
    int remaining =
        count(
            Contexts.edgeCount(bank, side, predictor.reach(side), innerCount),
            Contexts.EDGE_COUNT_BITS);
    for (int frequency = 1; remaining != 0; frequency++) {
      if (frequency + remaining > 8) {
        throw overfull();
      }
      int prediction = predictor.predictEdge(side, frequency);
      int lengthClass = Contexts.edgeLengthClass(prediction);
      int group = Contexts.edgeGroup(bank, remaining, side, frequency);
      int length = in.length(Contexts.lengths(group, lengthClass));
      if (length != 0) {
        int positive = in.bit(Contexts.edgeSign(bank, prediction, lengthClass));
        int noiseBits = Math.min(predictor.noiseBits(side, frequency), length - 1);
        int treeBits = length - 1 - noiseBits;
        int high = in.tree(Contexts.edgeTree(bank, prediction, noiseBits, treeBits), treeBits);
        int magnitude = in.bits(Contexts.edgeBits(group), noiseBits, high);
        store(block, BlockPredictor.edgePosition(side, frequency), signed(magnitude, positive));
        remaining--;
      }
    }
  }

  private int decodeDc() {
    int prediction = predictor.predictDc();
    int tilt = predictor.tilt();
    int group = Contexts.dcGroup(predictor.spread());
    int length = in.length(Contexts.lengths(group, Contexts.bitLength(Math.abs(tilt))));
    int error = 0;
    if (length != 0) {
      int positive = in.bit(Contexts.dcSign(bank, tilt));
      error = signed(in.bits(Contexts.dcBits(group), length - 1, 1), positive);
    }
    return BlockPredictor.wrapDc(prediction + error);
  }

  private int count(int contexts, int bits) {
    return in.tree(contexts, bits) - (1 << bits);
  }

  private void store(int block, int position, int value) {
    coefficients[block + position] = (short) value;
    predictor.add(position, value);
  }

  private static int signed(int magnitude, int positive) {
    return (magnitude ^ positive - 1) - (positive - 1);
  }

  private static CorruptDataException overfull() {
    return new CorruptDataException(
        "damaged Lepton file: a block has more coefficients than fit in it");
  }
}
