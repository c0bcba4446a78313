package io.mfilter.sevenz;

import io.mfilter.MFilterInputStream;
import io.mfilter.MFilterOptions;
import io.mfilter.MFilterOutputStream;
import io.mfilter.error.MemoryLimitException;
import io.mfilter.sevenz.bridge.Coder;
import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** The filter's streams, with the manners of a 7z method in Commons Compress. */
final class FilterCoder implements Coder {
  private volatile MFilterOptions forReading = MFilterOptions.defaults();

  void readWith(MFilterOptions options) {
    forReading = options;
  }

  @Override
  public OutputStream encode(OutputStream out, @Nullable Object options) throws IOException {
    MFilterOptions chosen =
        options instanceof MFilterOptions given ? given : MFilterOptions.defaults();
    return new FilterOutputStream(new MFilterOutputStream(out, chosen)) {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        out.write(bytes, offset, length);
      }

      /** An entry is flushed only just before it is closed, where that would waste bytes. */
      @Override
      public void flush() {}
    };
  }

  @Override
  public InputStream decode(InputStream in, int memoryLimitKiB) throws IOException {
    MFilterOptions options = forReading;
    long limit = Math.max(1, 1024L * memoryLimitKiB);
    if (limit < options.memoryLimit()) {
      options = options.toBuilder().memoryLimit(limit).build();
    }
    return new FilterInputStream(new MFilterInputStream(in, options)) {
      @Override
      public int read() throws IOException {
        try {
          return in.read();
        } catch (MemoryLimitException e) {
          throw translate(e);
        }
      }

      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        try {
          return in.read(bytes, offset, length);
        } catch (MemoryLimitException e) {
          throw translate(e);
        }
      }
    };
  }

  /** Callers of SevenZFile catch the exception of Commons Compress. */
  private static IOException translate(MemoryLimitException ours) {
    int limitKiB = (int) Math.min(Integer.MAX_VALUE, ours.limit() / 1024);
    IOException theirs =
        new org.apache.commons.compress.MemoryLimitException(ours.needed() / 1024, limitKiB);
    theirs.initCause(ours);
    return theirs;
  }
}
