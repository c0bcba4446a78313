package io.mfilter.transform.jpeg;

import io.mfilter.codec.jpeg.Jpeg;
import io.mfilter.error.UnsupportedDataException;
import io.mfilter.io.ByteReader;
import io.mfilter.io.ByteWriter;
import io.mfilter.spi.Context;
import java.io.IOException;

/** A regular JPEG without its metadata, as one Brunsli or Lepton file. */
record WholeForm(int id, Coder coder) implements Form {
  /** Brunsli's cap for one component. Tiles also spare larger pictures the coder's memory. */
  private static final int MAX_BLOCKS = 1 << 21;

  @Override
  public void write(Picture picture, ByteWriter payload, ByteWriter inner) throws IOException {
    if (picture.jpeg().frame().blockCount() > MAX_BLOCKS) {
      throw new UnsupportedDataException("JPEG too large for one piece");
    }
    Jpeg bare = Metadata.remove(picture.jpeg(), inner);
    payload.bytes(
        coder.encode(
            bare, () -> Metadata.bareBytes(picture), picture.budget(), picture.context()::runAll));
  }

  byte[] read(ByteReader payload, ByteReader inner, int length, Context context)
      throws IOException {
    int bareLength = Metadata.bareLength(inner, length);
    byte[] bare =
        coder.restore(
            payload, bareLength, bytes -> context.reserve(bytes + bareLength), context::runAll);
    return Metadata.restore(bare, inner, length);
  }
}
