package io.mfilter.transform.delta;

import io.mfilter.codec.pixelmodel.PixelModel;
import io.mfilter.codec.predict.Band;
import io.mfilter.codec.predict.BandSurvey;
import io.mfilter.codec.predict.PlainCost;
import io.mfilter.codec.predict.Plane;
import io.mfilter.codec.predict.ResidualCodec;
import io.mfilter.codec.predict.RowLayout;
import io.mfilter.codec.predict.ValueMap;
import io.mfilter.error.UnsupportedDataException;
import io.mfilter.io.ByteWriter;
import io.mfilter.spi.Context;
import io.mfilter.spi.Encoded;
import io.mfilter.spi.Settings;
import io.mfilter.spi.Texture;
import java.io.IOException;
import java.util.List;

/**
 * Encodes one band, if that beats leaving it to the compressor. The payload holds its shape and its
 * planes. The inner bytes hold what a compressor does best: gaps, value maps and spare bytes.
 */
final class BandEncoder {
  private static final int MODEL_LEVEL = 9;

  /** What a frame costs, with the change of statistics that it brings to the compressor. */
  private static final int OVERHEAD = 96;

  private final Band band;
  private final List<Plane> planes;
  private final byte[] inner;

  /** What the payload has to stay under. */
  private final long plainCost;

  private BandEncoder(Band band, byte[] rows, ByteWriter side) {
    this.band = band;
    ByteWriter spare = new ByteWriter();
    planes = ValueMap.compact(band.split(rows, spare), side);
    inner = side.bytes(spare.array(), 0, spare.size()).toByteArray();
    plainCost =
        PlainCost.estimate(rows, band.layout().stride()) - PlainCost.estimate(inner, 1) - OVERHEAD;
  }

  /** Returns the length to cut bands to. The models learn as they go, and so get longer ones. */
  static int bandLength(Settings settings) {
    return settings.level() == MODEL_LEVEL ? 8 << 20 : 2 << 20;
  }

  static Encoded encode(
      byte[] piece, Gaps gaps, List<RowLayout> layouts, int stacked, Context context)
      throws IOException {
    RowLayout likeliest = layouts.get(0);
    Band assumed = new Band(likeliest, piece.length / likeliest.stride(), stacked, false);
    context.reserve(BandCodec.RESIDUALS.memory(assumed));
    ByteWriter side = new ByteWriter();
    byte[] rows = gaps.remove(piece, side);
    return new BandEncoder(BandSurvey.bestReading(rows, layouts, stacked), rows, side)
        .encode(context);
  }

  private Encoded encode(Context context) throws IOException {
    Settings settings = context.settings();
    ByteWriter payload = header(BandCodec.RESIDUALS);
    if (planes.isEmpty()) {
      return ifGaining(payload.size(), payload, Texture.GENERAL);
    }
    boolean modelled = settings.level() == MODEL_LEVEL && PixelModel.PHOTO.covers(planes);
    int predictor = modelled ? 0 : settings.predictor();
    long entropy = new ResidualCodec(planes).encode(predictor, settings.sampleLines(), payload);
    if (modelled) {
      ByteWriter coded = model(entropy, context);
      if (coded.size() < entropy + entropy / 16) {
        return ifGaining(coded.size(), coded, Texture.ENTROPY_CODED);
      }
    }
    // LZMA's fast mode stays a sixteenth above the entropy, and both estimates can err.
    return ifGaining(entropy + entropy / 6, payload, Texture.RESIDUALS);
  }

  private ByteWriter model(long entropy, Context context) throws IOException {
    // Where LZMA rivals prediction, pixels recur; unless neither gains, which is noise.
    boolean graphic =
        plainCost < entropy + entropy / 10
            && Math.min(plainCost, entropy) < band.length() / 4 * 3L
            && PixelModel.GRAPHIC.covers(planes);
    BandCodec codec = graphic ? BandCodec.GRAPHIC : BandCodec.PHOTO;
    context.reserve(codec.memory(band) + band.length());
    PixelModel model = graphic ? PixelModel.GRAPHIC : PixelModel.PHOTO;
    return header(codec).bytes(model.encode(band, planes));
  }

  private ByteWriter header(BandCodec codec) {
    ByteWriter payload = new ByteWriter().u8(codec.ordinal());
    band.write(payload);
    return payload;
  }

  private Encoded ifGaining(long cost, ByteWriter payload, Texture texture)
      throws UnsupportedDataException {
    if (cost > plainCost) {
      throw new UnsupportedDataException("prediction would not make it smaller");
    }
    return new Encoded(payload.toByteArray(), texture, inner);
  }
}
