package io.mfilter.transform.delta;

import io.mfilter.codec.predict.Band;
import io.mfilter.codec.predict.Plane;
import io.mfilter.codec.predict.ResidualCodec;
import io.mfilter.error.CorruptDataException;
import io.mfilter.error.UnsupportedDataException;
import io.mfilter.io.ByteReader;
import io.mfilter.io.ByteWriter;
import io.mfilter.spi.Settings;
import io.mfilter.spi.Texture;
import java.util.List;

/** The ways to code a band's planes. A payload starts with the ordinal, so only ever append. */
enum BandCodec {
  RESIDUALS(2 << 20, Texture.RESIDUALS) {
    @Override
    long memory(Band band) {
      return ResidualCodec.memory(band);
    }

    @Override
    long encode(Band band, List<Plane> planes, Settings settings, ByteWriter out) {
      long entropy =
          new ResidualCodec(planes).encode(settings.predictor(), settings.sampleLines(), out);
      // LZMA's fast mode stays this far above it.
      return entropy + entropy / 16;
    }

    @Override
    void decode(Band band, ByteReader in, List<Plane> planes) throws CorruptDataException {
      new ResidualCodec(planes).decode(in);
    }
  };

  private final int bandLength;
  private final Texture texture;

  BandCodec(int bandLength, Texture texture) {
    this.bandLength = bandLength;
    this.texture = texture;
  }

  static BandCodec of(Settings settings) {
    return RESIDUALS;
  }

  static BandCodec of(int id) throws UnsupportedDataException {
    if (id >= values().length) {
      throw new UnsupportedDataException("picture codec " + id + " needs a later version");
    }
    return values()[id];
  }

  /** Returns the length that bands are cut to. */
  int bandLength() {
    return bandLength;
  }

  Texture texture() {
    return texture;
  }

  /** Returns the most memory that coding takes, apart from the planes. */
  abstract long memory(Band band);

  /** Appends one or more planes, and returns the payload's likely size in an archive. */
  abstract long encode(Band band, List<Plane> planes, Settings settings, ByteWriter out);

  abstract void decode(Band band, ByteReader in, List<Plane> planes) throws CorruptDataException;
}
