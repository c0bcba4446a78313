package io.mfilter.transform.jpeg;

import io.mfilter.io.ByteWriter;
import java.io.IOException;

/** One way to store a JPEG. {@link Forms} lists them all. */
interface Form {
  /** The payload's first byte, which never changes. */
  int id();

  /**
   * Appends a payload that depends on the picture alone, and the inner bytes with all else.
   *
   * @throws io.mfilter.error.UnsupportedDataException if another form has to take this picture
   */
  void write(Picture picture, ByteWriter payload, ByteWriter inner) throws IOException;
}
