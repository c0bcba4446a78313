package io.mfilter.stream;

import io.mfilter.error.MemoryLimitException;
import io.mfilter.spi.Context;
import io.mfilter.spi.Settings;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;

/** Serves a transform while it works on one piece, and then gives its memory back. */
final class PieceContext implements Context, AutoCloseable {
  private final Engine engine;
  private final long buffers;
  private final Consumer<String> warnings;
  private long reserved;

  /** The buffers are the bytes that the stream itself holds meanwhile. */
  PieceContext(Engine engine, long buffers, Consumer<String> warnings) {
    this.engine = engine;
    this.buffers = buffers;
    this.warnings = warnings;
  }

  @Override
  public Settings settings() {
    return engine.settings();
  }

  @Override
  public void reserve(long bytes) throws IOException {
    long limit = engine.limits().memory();
    if (bytes < 0 || bytes > limit - buffers) {
      long needed = bytes + buffers;
      throw new MemoryLimitException(bytes < 0 || needed < 0 ? Long.MAX_VALUE : needed, limit);
    }
    if (bytes > reserved) {
      close();
      engine.memory().take(bytes);
      reserved = bytes;
    }
  }

  @Override
  public void runAll(List<? extends Callable<?>> tasks) throws IOException {
    engine.workers().runAll(tasks);
  }

  @Override
  public void warn(String message) {
    warnings.accept(message);
  }

  @Override
  public void close() {
    engine.memory().giveBack(reserved);
    reserved = 0;
  }
}
