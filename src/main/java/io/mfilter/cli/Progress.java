package io.mfilter.cli;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.TimeUnit;

/** Counts finished bytes, from any thread, and keeps a status line up to date on a terminal. */
public final class Progress {
  private static final long QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
  private static final long REDRAW_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private final Terminal terminal;
  private final String label;
  private final long total;
  private long done;
  private long nextDraw = System.nanoTime() + QUIET_NANOS;

  Progress(Terminal terminal, String label, long total) {
    this.terminal = terminal;
    this.label = label;
    this.total = total;
  }

  /** Counts more bytes as done. */
  public synchronized void advance(long bytes) {
    done += bytes;
    if (terminal.isInteractive() && System.nanoTime() - nextDraw >= 0) {
      nextDraw = System.nanoTime() + REDRAW_NANOS;
      terminal.showStatus(status());
    }
  }

  synchronized String status() {
    if (total <= 0) {
      return label + " " + Sizes.format(done);
    }
    int percent = (int) Math.min(100, 100.0 * done / total);
    return label + " " + percent + "% of " + Sizes.format(total);
  }

  /** Returns a stream that counts what is read from {@code source} as done. */
  public InputStream track(InputStream source) {
    return new FilterInputStream(source) {
      @Override
      public int read() throws IOException {
        int value = in.read();
        advance(value < 0 ? 0 : 1);
        return value;
      }

      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = in.read(bytes, offset, length);
        advance(Math.max(count, 0));
        return count;
      }
    };
  }
}
