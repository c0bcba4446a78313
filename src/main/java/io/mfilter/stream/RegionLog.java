package io.mfilter.stream;

import io.mfilter.io.Text;
import io.mfilter.spi.Listener;
import io.mfilter.spi.RegionReport;
import java.io.IOException;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Passes a stream's events on to its listener, to SLF4J and, if asked, to MFilter.log. */
final class RegionLog implements Listener {
  private static final AtomicLong STREAMS = new AtomicLong();

  private final Listener next;
  private final long stream = STREAMS.incrementAndGet();
  private boolean toFile;

  /** Apart, so that a stream without events does not start the logging system. */
  private static final class Slf4j {
    static final Logger LOGGER = LoggerFactory.getLogger("io.mfilter");
  }

  RegionLog(Listener next, boolean toFile) {
    this.next = next;
    this.toFile = toFile;
  }

  @Override
  public void region(RegionReport region) {
    if (toFile || Slf4j.LOGGER.isDebugEnabled()) {
      String line = Text.printable(describe(region));
      Slf4j.LOGGER.debug("{}", line);
      append(line);
    }
    next.region(region);
  }

  @Override
  public void warning(String message) {
    String line = Text.printable(message);
    Slf4j.LOGGER.warn("{}", line);
    append("warning: " + line);
    next.warning(message);
  }

  @Override
  public void progress(long originalBytes) {
    next.progress(originalBytes);
  }

  private static String describe(RegionReport region) {
    String found = region.format() + " at " + region.offset() + ", depth " + region.depth() + ": ";
    String sizes = ", " + region.length() + " -> " + region.encodedLength() + " bytes";
    String verdict = region.applied() ? " applied" : " not applied";
    String reason = region.reason() == null ? "" : " (" + region.reason() + ")";
    return found + region.transform() + verdict + sizes + reason;
  }

  private void append(String line) {
    if (!toFile) {
      return;
    }
    try {
      LogFile.append(
          Instant.now() + " " + ProcessHandle.current().pid() + "/" + stream + " " + line);
    } catch (IOException e) {
      // An archive matters more than its log.
      toFile = false;
      warning("the log is not written: " + e.getMessage());
    }
  }
}
