package io.mfilter.sevenz.bridge;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** A 7z method, as {@link Bridge} offers it to Commons Compress. */
public interface Coder {
  /** Returns a stream that encodes into {@code out}, and closes that when it is closed. */
  OutputStream encode(OutputStream out, @Nullable Object options) throws IOException;

  /** Returns a stream that decodes {@code in} within a limit of memory. */
  InputStream decode(InputStream in, int memoryLimitKiB) throws IOException;
}
