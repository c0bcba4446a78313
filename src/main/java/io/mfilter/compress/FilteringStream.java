package io.mfilter.compress;

import io.mfilter.MFilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.commons.compress.compressors.CompressorOutputStream;

/** Keeps its own reference to the filter, since the parent class has none before version 1.27. */
final class FilteringStream<T extends OutputStream> extends CompressorOutputStream<T> {
  private final MFilterOutputStream filter;

  FilteringStream(MFilterOutputStream filter) {
    this.filter = filter;
  }

  @Override
  public void write(int value) throws IOException {
    filter.write(value);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    filter.write(bytes, offset, length);
  }

  @Override
  public void flush() throws IOException {
    filter.flush();
  }

  @Override
  public void finish() throws IOException {
    filter.finish();
  }

  @Override
  public void close() throws IOException {
    filter.close();
  }
}
