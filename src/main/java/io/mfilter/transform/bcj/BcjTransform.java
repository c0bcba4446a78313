package io.mfilter.transform.bcj;

import io.mfilter.error.UnsupportedDataException;
import io.mfilter.io.ByteReader;
import io.mfilter.spi.Context;
import io.mfilter.spi.Detector;
import io.mfilter.spi.Settings;
import io.mfilter.spi.Signature;
import io.mfilter.spi.Transform;
import java.io.IOException;
import java.util.List;

/** Applies the branch filter of a program's processor to its code, and to nothing else. */
public final class BcjTransform implements Transform {
  /** Makes the transform, for {@link java.util.ServiceLoader}. */
  public BcjTransform() {}

  @Override
  public String name() {
    return "bcj";
  }

  @Override
  public List<Signature> signatures() {
    return List.of(
        Signature.of("\177ELF"),
        Signature.of("MZ"),
        Signature.of(0xCE, 0xFA, 0xED, 0xFE),
        Signature.of(0xCF, 0xFA, 0xED, 0xFE),
        Signature.of(0xFE, 0xED, 0xFA, 0xCE),
        Signature.of(0xFE, 0xED, 0xFA, 0xCF));
  }

  @Override
  public Detector detector(Settings settings) {
    return new CodeFinder();
  }

  @Override
  public byte[] decode(byte[] payload, byte[] inner, int length, Context context)
      throws IOException {
    ByteReader reader = new ByteReader(payload, "branch filter frame");
    int id = reader.u8();
    BranchFilter filter = BranchFilter.byId(id);
    if (filter == null) {
      throw new UnsupportedDataException("unknown branch filter " + id);
    }
    int address = reader.i32le();
    if (address % filter.alignment != 0) {
      throw reader.corrupt("its address is not that of an instruction");
    }
    int code = reader.skip(length);
    reader.expectEnd();
    return filter.decode(payload, code, length, address);
  }
}
