package io.mfilter.transform.delta;

import io.mfilter.codec.pixelmodel.PixelModel;
import io.mfilter.codec.predict.Band;
import io.mfilter.codec.predict.Plane;
import io.mfilter.codec.predict.ResidualCodec;
import io.mfilter.codec.predict.ValueMap;
import io.mfilter.error.CorruptDataException;
import io.mfilter.io.ByteReader;
import io.mfilter.io.MemoryBudget;
import java.io.IOException;
import java.util.List;

/** Restores what {@link BandEncoder} encoded. */
final class BandDecoder {
  static final String SUBJECT = "picture band";

  private BandDecoder() {}

  static byte[] decode(byte[] payload, byte[] inner, int length, MemoryBudget budget)
      throws IOException {
    ByteReader in = new ByteReader(payload, SUBJECT);
    BandCodec codec = BandCodec.of(in.u8());
    Band band = Band.read(in);
    if (band.length() > length || length > Band.MAX_LENGTH) {
      throw in.corrupt("rows of " + band.length() + " bytes do not suit a piece of " + length);
    }
    budget.reserve(codec.memory(band) + payload.length + 2L * inner.length);
    ByteReader side = new ByteReader(inner, SUBJECT);
    ByteReader gaps = Gaps.skip(side);
    List<Plane> planes = band.newPlanes();
    List<ValueMap> maps = ValueMap.read(side, planes);
    decodePlanes(codec, band, in, ValueMap.coded(maps, planes));
    in.expectEnd();
    for (int i = 0; i < planes.size(); i++) {
      maps.get(i).toValues(planes.get(i));
    }
    byte[] rows = band.join(planes, side);
    side.expectEnd();
    return Gaps.restore(rows, gaps, length);
  }

  private static void decodePlanes(BandCodec codec, Band band, ByteReader in, List<Plane> planes)
      throws CorruptDataException {
    if (planes.isEmpty()) {
      return;
    }
    PixelModel model = codec.model();
    if (model == null) {
      new ResidualCodec(planes).decode(in);
    } else {
      model.decode(band, in, planes);
    }
  }
}
