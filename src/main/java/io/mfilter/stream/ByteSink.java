package io.mfilter.stream;

import io.mfilter.spi.Texture;
import java.io.IOException;

/** Takes the bytes of a stream, with a hint for the compressor that follows. */
@FunctionalInterface
public interface ByteSink {
  void write(byte[] bytes, int offset, int length, Texture texture) throws IOException;
}
