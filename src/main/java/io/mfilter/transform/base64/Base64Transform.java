package io.mfilter.transform.base64;

import io.mfilter.error.UnsupportedDataException;
import io.mfilter.io.ByteReader;
import io.mfilter.spi.Context;
import io.mfilter.spi.Detector;
import io.mfilter.spi.Settings;
import io.mfilter.spi.Signature;
import io.mfilter.spi.Transform;
import java.io.IOException;
import java.util.List;

/** Replaces bytes that were written as text with the bytes themselves, which are scanned again. */
public final class Base64Transform implements Transform {
  /** Makes the transform, for {@link java.util.ServiceLoader}. */
  public Base64Transform() {}

  @Override
  public String name() {
    return "base64";
  }

  @Override
  public List<Signature> signatures() {
    return List.of(Signature.of(Ascii85Finder.FILTER_NAME), Signature.of(Ascii85Finder.OPENING));
  }

  @Override
  public Detector detector(Settings settings) {
    return new Base64Finder();
  }

  @Override
  public byte[] decode(byte[] payload, byte[] inner, int length, Context context)
      throws IOException {
    ByteReader reader = new ByteReader(payload, "Base64 frame");
    int codec = reader.u8();
    context.reserve(length);
    return switch (codec) {
      case Base64Codec.ID -> Base64Codec.decode(reader, inner, length);
      case Ascii85Codec.ID -> Ascii85Codec.decode(reader, inner, length);
      default -> throw new UnsupportedDataException("unknown Base64 codec " + codec);
    };
  }
}
