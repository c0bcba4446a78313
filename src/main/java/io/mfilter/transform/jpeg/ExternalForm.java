package io.mfilter.transform.jpeg;

import io.mfilter.codec.jpeg.Jpeg;
import io.mfilter.error.UnsupportedDataException;
import io.mfilter.io.ByteReader;
import io.mfilter.io.ByteWriter;
import io.mfilter.spi.Context;
import io.mfilter.transform.jpeg.external.ExternalPacker;
import java.io.IOException;
import java.io.InterruptedIOException;

/** A regular JPEG without its metadata, as an external packer stores it. */
record ExternalForm(ExternalPacker packer) implements Form {
  @Override
  public int id() {
    return Forms.EXTERNAL;
  }

  @Override
  public void write(Picture picture, ByteWriter payload, ByteWriter inner) throws IOException {
    Jpeg bare = Metadata.remove(picture.jpeg(), inner);
    picture.budget().reserve(4L * bare.length());
    try {
      payload.bytes(packer.pack(Metadata.bareBytes(picture)));
    } catch (InterruptedIOException e) {
      throw e;
    } catch (IOException e) {
      String problem = "external packer " + picture.context().settings().jpegMethod() + " failed";
      picture.context().warn(problem + ", so Brunsli takes the picture: " + e.getMessage());
      throw new UnsupportedDataException(problem, e);
    }
  }

  /** Needs no packer at hand, since the payload says which one wrote it. */
  static byte[] read(ByteReader payload, ByteReader inner, int length, Context context)
      throws IOException {
    int bareLength = Metadata.bareLength(inner, length);
    context.reserve(2L * bareLength);
    byte[] bare = ExternalPacker.unpack(payload, bareLength, context.settings());
    return Metadata.restore(bare, inner, length);
  }
}
