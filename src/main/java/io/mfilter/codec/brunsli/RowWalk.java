package io.mfilter.codec.brunsli;

/** Steps through rows of blocks in coding order: within each row of MCUs, by component. */
final class RowWalk {
  private final Plane[] planes;
  private final int mcuRows;
  private int mcuRow;
  private int component;
  private int rowInMcu = -1;

  RowWalk(Plane[] planes, int mcuRows) {
    this.planes = planes;
    this.mcuRows = mcuRows;
  }

  boolean next() {
    if (++rowInMcu == planes[component].rowsPerMcu()) {
      rowInMcu = 0;
      if (++component == planes.length) {
        component = 0;
        mcuRow++;
      }
    }
    return mcuRow < mcuRows;
  }

  int component() {
    return component;
  }

  int y() {
    return mcuRow * planes[component].rowsPerMcu() + rowInMcu;
  }
}
