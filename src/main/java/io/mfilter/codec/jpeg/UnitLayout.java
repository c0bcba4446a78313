package io.mfilter.codec.jpeg;

/** Where the blocks of a scan's units lie in the components' coefficients. */
final class UnitLayout {
  /** For each block of a unit, in coding order, its component's place in the scan. */
  final int[] parts;

  private final int[] firstBlock;
  private final int[] stepAcross;
  private final int[] stepDown;

  UnitLayout(Scan scan) {
    boolean interleaved = scan.interleaved();
    int count = 0;
    for (ScanComponent part : scan.components()) {
      count += interleaved ? part.component().horizontal() * part.component().vertical() : 1;
    }
    parts = new int[count];
    firstBlock = new int[count];
    stepAcross = new int[count];
    stepDown = new int[count];
    int block = 0;
    for (int part = 0; part < scan.components().size(); part++) {
      Component component = scan.components().get(part).component();
      int wide = interleaved ? component.horizontal() : 1;
      int high = interleaved ? component.vertical() : 1;
      for (int i = 0; i < wide * high; i++, block++) {
        parts[block] = part;
        firstBlock[block] = (i / wide * component.blocksWide() + i % wide) * 64;
        stepAcross[block] = wide * 64;
        stepDown[block] = high * component.blocksWide() * 64;
      }
    }
  }

  /** Returns the index of the first coefficient of one block of the unit in a column and row. */
  int offset(int block, int column, int row) {
    return firstBlock[block] + column * stepAcross[block] + row * stepDown[block];
  }
}
