package io.mfilter.transform.jpeg;

import io.mfilter.codec.jpeg.Jpeg;
import io.mfilter.codec.jpeg.JpegWriter;
import io.mfilter.error.CorruptDataException;
import java.io.IOException;
import java.io.OutputStream;

/** Takes a file whose length is known, and stops a damaged one at its first byte too many. */
final class ExactOutput extends OutputStream {
  private final byte[] bytes;
  private int size;

  private ExactOutput(int length) {
    bytes = new byte[length];
  }

  static byte[] write(Jpeg jpeg, int length) throws IOException {
    ExactOutput out = new ExactOutput(length);
    JpegWriter.write(jpeg, out);
    if (out.size != length) {
      throw wrongLength();
    }
    return out.bytes;
  }

  static IOException wrongLength() {
    return new CorruptDataException("JPEG is restored with the wrong length");
  }

  @Override
  public void write(int value) throws IOException {
    if (size == bytes.length) {
      throw wrongLength();
    }
    bytes[size++] = (byte) value;
  }

  @Override
  public void write(byte[] source, int offset, int length) throws IOException {
    if (length > bytes.length - size) {
      throw wrongLength();
    }
    System.arraycopy(source, offset, bytes, size, length);
    size += length;
  }
}
