package io.mfilter.transform.delta;

import io.mfilter.format.raster.Bmp;
import io.mfilter.format.raster.Pnm;
import io.mfilter.format.raster.Tiff;
import io.mfilter.spi.Context;
import io.mfilter.spi.Detector;
import io.mfilter.spi.Settings;
import io.mfilter.spi.Signature;
import io.mfilter.spi.Transform;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Replaces the pixels of BMP, PNM, TIFF, DNG, camera raw and TGA files with prediction errors. */
public final class DeltaTransform implements Transform {
  @Override
  public String name() {
    return "delta";
  }

  @Override
  public List<Signature> signatures() {
    List<Signature> signatures = new ArrayList<>(List.of(Signature.of(Bmp.SIGNATURE)));
    for (List<String> starts : List.of(Pnm.signatures(), Tiff.SIGNATURES)) {
      for (String start : starts) {
        signatures.add(Signature.of(start));
      }
    }
    return signatures;
  }

  @Override
  public Detector detector(Settings settings) {
    return new PictureDetector(BandEncoder.bandLength(settings));
  }

  @Override
  public byte[] decode(byte[] payload, byte[] inner, int length, Context context)
      throws IOException {
    return BandDecoder.decode(payload, inner, length, context::reserve);
  }
}
