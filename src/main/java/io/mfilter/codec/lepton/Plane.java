package io.mfilter.codec.lepton;

import io.mfilter.codec.jpeg.Component;

/**
 * One component as the model sees it: a grid of blocks, of which a cut-off picture codes only the
 * first.
 */
final class Plane {
  final int component;

  /** 64 to a block, in rows; the grid is padded to whole MCUs. */
  final short[] coefficients;

  /** In the order of the coefficients. */
  final int[] quantisers;

  final int width;
  final int rowsPerMcu;
  private final int codedBlocks;

  Plane(int index, Component source, int[] quantisers, int codedBlocks) {
    this.component = index;
    this.coefficients = source.coefficients();
    this.quantisers = quantisers;
    this.width = source.blocksWide();
    this.rowsPerMcu = source.vertical();
    this.codedBlocks = codedBlocks;
  }

  int codedMcuRows() {
    return (codedBlocks - 1) / (width * rowsPerMcu) + 1;
  }

  /** Returns the row after the last one that is coded in an MCU row. */
  int endRowOf(int mcuRow) {
    return Math.min(mcuRow + 1, codedMcuRows()) * rowsPerMcu;
  }

  /** A row past the last coded block, but in its MCU row, still codes its first block. */
  int codedBlocksIn(int row) {
    return Math.max(1, Math.min(width, codedBlocks - row * width));
  }
}
