package io.mfilter.codec.pixelmodel;

import io.mfilter.codec.mixing.RangeCoder;
import io.mfilter.codec.predict.Band;
import io.mfilter.codec.predict.Plane;
import io.mfilter.error.CorruptDataException;
import io.mfilter.io.ByteReader;
import java.util.List;

/** The two models that code a band's planes down to bits. */
public enum PixelModel {
  /** For smooth pictures: photographs, scans and sensor mosaics. */
  PHOTO,
  /** For pictures in which pixels recur exactly: screenshots, drawings and palette pictures. */
  GRAPHIC;

  private static final int MAX_WIDTH = 1 << 16;
  private static final int MAX_GRAPHIC_PLANES = 4;
  private static final int MOSAIC_PLANES = 4;

  /** Tells whether the model can code these planes, of which there is at least one. */
  public boolean covers(List<Plane> planes) {
    return planes.get(0).width() <= MAX_WIDTH
        && (this == PHOTO || planes.size() <= MAX_GRAPHIC_PLANES);
  }

  /** Returns the most memory that coding a band takes, apart from its planes and its payload. */
  public long memory(Band band) {
    int width = Math.min(band.width(), MAX_WIDTH);
    int planes = Math.min(band.planeCount(), MAX_GRAPHIC_PLANES);
    return this == PHOTO
        ? PhotoCoder.memory(planes, width, band.height())
        : GraphicCoder.memory(planes, width, band.height());
  }

  /** Encodes the band's planes that have several values. */
  public byte[] encode(Band band, List<Plane> planes) {
    RangeCoder coder = RangeCoder.encoder(band.length() / 4);
    code(coder, band, planes);
    return coder.finish();
  }

  /** Fills the planes from the rest of the input. */
  public void decode(Band band, ByteReader in, List<Plane> planes) throws CorruptDataException {
    if (!covers(planes)) {
      throw in.corrupt("its planes are too wide or too many for the model");
    }
    int length = in.remaining();
    RangeCoder coder = RangeCoder.decoder(in.array(), in.skip(length), length);
    code(coder, band, planes);
    if (!coder.atEnd()) {
      throw in.corrupt("its coded samples do not end where it does");
    }
  }

  private void code(RangeCoder coder, Band band, List<Plane> planes) {
    if (this == PHOTO) {
      PhotoCoder.code(coder, planes, band.mosaic() && planes.size() == MOSAIC_PLANES);
    } else {
      GraphicCoder.code(coder, planes);
    }
  }
}
