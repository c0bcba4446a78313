package io.mfilter.transform.jpeg;

import io.mfilter.codec.jpeg.Marker;
import io.mfilter.spi.Context;
import io.mfilter.spi.Detector;
import io.mfilter.spi.Settings;
import io.mfilter.spi.Signature;
import io.mfilter.spi.Transform;
import java.io.IOException;
import java.util.List;

/** Recompresses Huffman-coded JPEGs, wherever they lie and however damaged they are. */
public final class JpegTransform implements Transform {
  @Override
  public String name() {
    return "jpeg";
  }

  @Override
  public List<Signature> signatures() {
    return List.of(Signature.of(0xFF, Marker.SOI));
  }

  @Override
  public Detector detector(Settings settings) throws IOException {
    return new JpegDetector(new JpegEncoder(Forms.chosenBy(settings)));
  }

  @Override
  public byte[] decode(byte[] payload, byte[] inner, int length, Context context)
      throws IOException {
    return Forms.decode(payload, inner, length, context);
  }
}
