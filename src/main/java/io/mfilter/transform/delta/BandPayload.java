package io.mfilter.transform.delta;

import io.mfilter.codec.predict.Band;
import io.mfilter.codec.predict.BandSurvey;
import io.mfilter.codec.predict.PlainCost;
import io.mfilter.codec.predict.Plane;
import io.mfilter.codec.predict.RowLayout;
import io.mfilter.codec.predict.ValueMap;
import io.mfilter.error.UnsupportedDataException;
import io.mfilter.io.ByteReader;
import io.mfilter.io.ByteWriter;
import io.mfilter.spi.Context;
import io.mfilter.spi.Encoded;
import java.io.IOException;
import java.util.List;

/**
 * Encodes and decodes one band. The payload holds its shape and its planes. The inner bytes hold
 * what an ordinary compressor does best: gaps, spare bytes and value maps.
 */
final class BandPayload {
  private static final String SUBJECT = "picture band";

  /** What a frame costs, with the change of statistics that it brings to the compressor. */
  private static final int OVERHEAD = 96;

  private BandPayload() {}

  static Encoded encode(
      byte[] piece, Gaps gaps, List<RowLayout> layouts, int stacked, Context context)
      throws IOException {
    BandCodec codec = BandCodec.of(context.settings());
    RowLayout likeliest = layouts.get(0);
    context.reserve(
        memory(codec, new Band(likeliest, piece.length / likeliest.stride(), stacked, false)));
    ByteWriter side = new ByteWriter();
    byte[] rows = gaps.remove(piece, side);
    Band band = BandSurvey.bestReading(rows, layouts, stacked);
    ByteWriter spare = new ByteWriter();
    List<Plane> planes = ValueMap.compact(band.split(rows, spare), side);
    side.bytes(spare.array(), 0, spare.size());
    ByteWriter payload = new ByteWriter().u8(codec.ordinal());
    band.write(payload);
    long cost = planes.isEmpty() ? 0 : codec.encode(band, planes, context.settings(), payload);
    byte[] inner = side.toByteArray();
    cost += PlainCost.estimate(inner, 1) + OVERHEAD;
    long plain = PlainCost.estimate(rows, likeliest.stride());
    if (cost > plain - plain / 10) {
      throw new UnsupportedDataException("prediction would not make it smaller");
    }
    return new Encoded(payload.toByteArray(), codec.texture(), inner);
  }

  static byte[] decode(byte[] payload, byte[] inner, int length, Context context)
      throws IOException {
    ByteReader in = new ByteReader(payload, SUBJECT);
    BandCodec codec = BandCodec.of(in.u8());
    Band band = Band.read(in);
    if (band.length() > length || length > Band.MAX_LENGTH) {
      throw in.corrupt("rows of " + band.length() + " bytes do not suit a piece of " + length);
    }
    context.reserve(memory(codec, band) + payload.length + 2L * inner.length);
    ByteReader side = new ByteReader(inner, SUBJECT);
    ByteReader gaps = Gaps.skip(side);
    List<Plane> planes = band.newPlanes();
    List<ValueMap> maps = ValueMap.read(side, planes);
    List<Plane> coded = ValueMap.coded(maps, planes);
    if (!coded.isEmpty()) {
      codec.decode(band, in, coded);
    }
    in.expectEnd();
    for (int i = 0; i < planes.size(); i++) {
      maps.get(i).toValues(planes.get(i));
    }
    byte[] rows = band.join(planes, side);
    side.expectEnd();
    return Gaps.restore(rows, gaps, length);
  }

  private static long memory(BandCodec codec, Band band) {
    return codec.memory(band) + Character.BYTES * band.samples() + 2L * band.length();
  }
}
