package io.mfilter.compress;

import io.mfilter.MFilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import org.apache.commons.compress.compressors.CompressorInputStream;
import org.apache.commons.compress.utils.InputStreamStatistics;

/** Reads one filtered stream, or all that follow each other, and counts the bytes. */
final class RestoringStream extends CompressorInputStream implements InputStreamStatistics {
  private final Source source;
  private final boolean untilEnd;
  private final byte[] single = new byte[1];
  private MFilterInputStream filter;

  RestoringStream(InputStream in, boolean untilEnd) throws IOException {
    this.source = new Source(in);
    this.untilEnd = untilEnd;
    this.filter = new MFilterInputStream(source);
  }

  @Override
  public int read() throws IOException {
    return read(single, 0, 1) < 0 ? -1 : single[0] & 0xFF;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int read = filter.read(bytes, offset, length);
    while (read < 0 && untilEnd && source.hasMore()) {
      filter = new MFilterInputStream(source);
      read = filter.read(bytes, offset, length);
    }
    count(read);
    return read;
  }

  @Override
  public int available() throws IOException {
    return filter.available();
  }

  @Override
  public long getCompressedCount() {
    return source.count;
  }

  @Override
  public void close() throws IOException {
    filter.close();
  }

  private static final class Source extends PushbackInputStream {
    long count;

    Source(InputStream in) {
      super(in);
    }

    boolean hasMore() throws IOException {
      int next = super.read();
      if (next >= 0) {
        unread(next);
      }
      return next >= 0;
    }

    @Override
    public int read() throws IOException {
      int value = super.read();
      count += value < 0 ? 0 : 1;
      return value;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int read = super.read(bytes, offset, length);
      count += Math.max(read, 0);
      return read;
    }
  }
}
