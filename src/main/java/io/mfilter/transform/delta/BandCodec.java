package io.mfilter.transform.delta;

import io.mfilter.codec.pixelmodel.PixelModel;
import io.mfilter.codec.predict.Band;
import io.mfilter.codec.predict.ResidualCodec;
import io.mfilter.error.UnsupportedDataException;
import org.jspecify.annotations.Nullable;

/** The ways to code a band's planes. A payload starts with the ordinal, so only ever append. */
enum BandCodec {
  RESIDUALS(null),
  PHOTO(PixelModel.PHOTO),
  GRAPHIC(PixelModel.GRAPHIC);

  private final @Nullable PixelModel model;

  BandCodec(@Nullable PixelModel model) {
    this.model = model;
  }

  static BandCodec of(int id) throws UnsupportedDataException {
    if (id >= values().length) {
      throw new UnsupportedDataException("picture codec " + id + " needs a later version");
    }
    return values()[id];
  }

  @Nullable PixelModel model() {
    return model;
  }

  /** Returns the most memory that coding a band takes, with its planes and copies of its bytes. */
  long memory(Band band) {
    long working = model == null ? ResidualCodec.memory(band) : model.memory(band);
    return working + Character.BYTES * band.samples() + 2L * band.length();
  }
}
