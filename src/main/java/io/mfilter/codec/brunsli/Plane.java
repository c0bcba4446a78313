package io.mfilter.codec.brunsli;

import io.mfilter.codec.jpeg.Component;
import java.util.BitSet;

/** One component as the coefficient models see it. */
final class Plane {
  private final Component component;
  private final int[] quantisers;
  private final BitSet occupiedBlocks;

  /** Takes the quantisers that the file assigns, which differ where a JPEG redefines a table. */
  Plane(Component component, int[] quantisers) {
    this.component = component;
    this.quantisers = quantisers;
    occupiedBlocks = new BitSet(component.blockCount());
  }

  short[] coefficients() {
    return component.coefficients();
  }

  /** In blocks. */
  int width() {
    return component.blocksWide();
  }

  int rowsPerMcu() {
    return component.vertical();
  }

  int[] quantisers() {
    return quantisers;
  }

  /** The blocks that the DC section passes on to the AC section; the others have no AC values. */
  BitSet occupiedBlocks() {
    return occupiedBlocks;
  }
}
