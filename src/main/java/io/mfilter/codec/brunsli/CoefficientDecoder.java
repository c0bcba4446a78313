package io.mfilter.codec.brunsli;

import io.mfilter.error.CorruptDataException;
import io.mfilter.io.ByteReader;

/** Reads the three sections that hold the coefficients. */
final class CoefficientDecoder {
  private final BandScheme[] schemes;
  private final MagnitudeCodes codes;

  CoefficientDecoder(ByteReader codesSection, int components) throws CorruptDataException {
    BitInput in = new BitInput(codesSection);
    schemes = new BandScheme[components];
    for (int i = 0; i < components; i++) {
      schemes[i] = new BandScheme(in.read(BandScheme.BITS));
      Refusal.unlessSound(schemes[i].number() < BandScheme.COUNT, "a band scheme is unknown");
    }
    codes = MagnitudeCodes.read(in, BandScheme.firstContext(schemes, components));
    in.align().expectEnd();
  }

  void decode(Fields file, Plane[] planes, int mcuRows, boolean legacy)
      throws CorruptDataException {
    WordDecoder dc = new WordDecoder(file.section(Sections.DC), codes);
    WordDecoder ac = new WordDecoder(file.section(Sections.AC), codes);
    DcModel[] dcModels = new DcModel[planes.length];
    AcModel[] acModels = new AcModel[planes.length];
    for (int i = 0; i < planes.length; i++) {
      dcModels[i] = new DcModel(planes[i], i);
      int[] order = CoefficientOrder.read(ac);
      int firstContext = BandScheme.firstContext(schemes, i);
      acModels[i] = new AcModel(planes[i], order, schemes[i], firstContext, legacy);
    }
    // Both sections advance together, so that each row is visited while it is in the cache.
    for (RowWalk row = new RowWalk(planes, mcuRows); row.next(); ) {
      dcModels[row.component()].decodeRow(dc, row.y());
      acModels[row.component()].decodeRow(ac, row.y());
    }
    dc.finish();
    ac.finish();
  }
}
