package io.mfilter.codec.brunsli;

import io.mfilter.error.UnsupportedDataException;
import io.mfilter.io.ByteWriter;

/** Writes the three sections that hold the coefficients. */
final class CoefficientEncoder {
  private final Plane[] planes;
  private final int mcuRows;
  private final boolean legacy;
  private final BandScheme[] schemes;
  private final int[][] orders;
  private final int[] symbolCounts;
  private long nonZeros;

  CoefficientEncoder(Plane[] planes, int mcuRows, boolean legacy) {
    this.planes = planes;
    this.mcuRows = mcuRows;
    this.legacy = legacy;
    schemes = new BandScheme[planes.length];
    orders = new int[planes.length][];
    for (int i = 0; i < planes.length; i++) {
      Census census = new Census(planes[i].coefficients());
      schemes[i] = BandScheme.suiting(census.nonZeros());
      orders[i] = census.order();
      nonZeros += census.nonZeros();
    }
    symbolCounts = new int[BandScheme.firstContext(schemes, planes.length) * Magnitudes.SYMBOLS];
  }

  void writeTo(ByteWriter out) throws UnsupportedDataException {
    WordEncoder dc = encodeDc();
    WordEncoder ac = encodeAc();
    MagnitudeCodes codes = MagnitudeCodes.fitting(symbolCounts);
    BitOutput bits = new BitOutput();
    for (BandScheme scheme : schemes) {
      bits.write(scheme.number(), BandScheme.BITS);
    }
    codes.write(bits);
    Fields.writeSection(out, Sections.CODES, bits.align().toByteArray());
    int[] intervals = codes.intervalsByContext();
    Fields.writeSection(out, Sections.DC, dc.finish(intervals));
    Fields.writeSection(out, Sections.AC, ac.finish(intervals));
  }

  private WordEncoder encodeDc() throws UnsupportedDataException {
    DcModel[] models = new DcModel[planes.length];
    int blocks = 0;
    for (int i = 0; i < planes.length; i++) {
      models[i] = new DcModel(planes[i], i);
      blocks += planes[i].coefficients().length / 64;
    }
    WordEncoder out = new WordEncoder(symbolCounts, blocks + blocks / 4);
    for (RowWalk row = new RowWalk(planes, mcuRows); row.next(); ) {
      models[row.component()].encodeRow(out, row.y());
    }
    return out;
  }

  private WordEncoder encodeAc() throws UnsupportedDataException {
    WordEncoder out = new WordEncoder(symbolCounts, (int) (nonZeros + nonZeros * 3 / 8));
    AcModel[] models = new AcModel[planes.length];
    for (int i = 0; i < planes.length; i++) {
      CoefficientOrder.write(out, orders[i]);
      int firstContext = BandScheme.firstContext(schemes, i);
      models[i] = new AcModel(planes[i], orders[i], schemes[i], firstContext, legacy);
    }
    for (RowWalk row = new RowWalk(planes, mcuRows); row.next(); ) {
      models[row.component()].encodeRow(out, row.y());
    }
    return out;
  }
}
