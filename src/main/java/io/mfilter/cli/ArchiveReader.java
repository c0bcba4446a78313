package io.mfilter.cli;

import io.mfilter.MFilterOptions;
import io.mfilter.io.Workers;
import io.mfilter.sevenz.MFilterSevenZ;
import io.mfilter.sevenz.bridge.Bridge;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.commons.compress.MemoryLimitException;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZFile;

/**
 * Hands every entry of an archive to a handler, reading several solid blocks at once. An entry that
 * fails is reported by name, and the others are still read.
 */
final class ArchiveReader {
  /** Blocks are read side by side only while each gets this much of the memory. */
  private static final long MEMORY_PER_LANE = 256 << 20;

  private final ArchiveArgument source;
  private final MFilterOptions options;
  private final Terminal terminal;
  private final Problems problems;
  private final Handler handler;

  /** Takes an entry, on any thread. Content read to its end has passed its checksum. */
  interface Handler {
    void accept(SevenZArchiveEntry entry, InputStream content) throws IOException;
  }

  /** The entries from {@code first} up to {@code end}, which lie in one block. */
  private record Span(int first, int end) {}

  ArchiveReader(
      ArchiveArgument source,
      MFilterOptions options,
      Terminal terminal,
      Problems problems,
      Handler handler) {
    this.source = source;
    this.options = options;
    this.terminal = terminal;
    this.problems = problems;
    this.handler = handler;
  }

  /** Reads everything, and returns the number of entries. */
  int read(String activity) throws IOException {
    try (SevenZFile archive = source.open(terminal, options.memoryLimit())) {
      List<SevenZArchiveEntry> entries = ArchiveArgument.entriesOf(archive);
      int[] blocks = Bridge.blockOfEachEntry(archive);
      Queue<Span> spans = new ConcurrentLinkedQueue<>();
      long total = 0;
      for (int first = 0, end = 1; first < entries.size(); end++) {
        total += entries.get(end - 1).getSize();
        if (blocks[first] < 0) {
          handleOrReport(entries.get(first++), InputStream.nullInputStream());
        } else if (end == entries.size() || blocks[end] != blocks[first]) {
          spans.add(new Span(first, end));
          first = end;
        }
      }
      Progress progress = terminal.progress(activity, total);
      long affordable = Math.max(1, options.memoryLimit() / MEMORY_PER_LANE);
      int lanes = (int) Math.min(Math.min(options.threads(), spans.size()), affordable);
      Queue<Span> tooLarge = readSideBySide(archive, spans, lanes, progress);
      if (!tooLarge.isEmpty()) {
        try (SevenZFile again = source.open(terminal, options.memoryLimit())) {
          readSideBySide(again, tooLarge, 1, progress);
        }
      }
      return entries.size();
    }
  }

  /** Returns the spans that need more than a lane's share of the memory. */
  private Queue<Span> readSideBySide(
      SevenZFile archive, Queue<Span> spans, int lanes, Progress progress) throws IOException {
    Queue<Span> tooLarge = new ConcurrentLinkedQueue<>();
    // The filters of all lanes share these threads.
    ExecutorService pool = Executors.newFixedThreadPool(options.threads());
    try (Workers workers = new Workers(Math.max(1, lanes), null)) {
      long share = Math.max(1, options.memoryLimit() / Math.max(1, lanes));
      MFilterSevenZ.register(options.toBuilder().executor(pool).memoryLimit(share).build());
      List<Callable<?>> tasks = new ArrayList<>();
      tasks.add(() -> new Lane(archive, progress, lanes > 1).readAll(spans, tooLarge));
      while (tasks.size() < lanes) {
        tasks.add(
            () -> {
              try (SevenZFile own = source.open(terminal, options.memoryLimit())) {
                return new Lane(own, progress, true).readAll(spans, tooLarge);
              }
            });
      }
      workers.runAll(tasks);
    } finally {
      pool.shutdownNow();
      MFilterSevenZ.register(MFilterOptions.defaults());
    }
    return tooLarge;
  }

  private void handleOrReport(SevenZArchiveEntry entry, InputStream content) {
    try {
      handler.accept(entry, content);
    } catch (IOException e) {
      report(entry, e);
    }
  }

  private void report(SevenZArchiveEntry entry, Throwable failure) {
    boolean damaged = failure instanceof EntryContent.Unreadable;
    Throwable cause = damaged && failure.getCause() != null ? failure.getCause() : failure;
    problems.report(
        entry.getName(),
        damaged
            ? "cannot be read: " + source.explain(cause)
            : "not restored: " + Failures.reason(cause));
  }

  /** One thread's own view of the archive. */
  private final class Lane {
    private final SevenZFile archive;
    private final List<SevenZArchiveEntry> entries;
    private final Progress progress;
    private final boolean sharesMemory;

    Lane(SevenZFile archive, Progress progress, boolean sharesMemory) {
      this.archive = archive;
      this.entries = ArchiveArgument.entriesOf(archive);
      this.progress = progress;
      this.sharesMemory = sharesMemory;
    }

    Queue<Span> readAll(Queue<Span> spans, Queue<Span> tooLarge) throws IOException {
      for (Span span = spans.poll(); span != null; span = spans.poll()) {
        int stoppedAt = read(span);
        if (stoppedAt < span.end()) {
          tooLarge.add(new Span(stoppedAt, span.end()));
        }
      }
      return tooLarge;
    }

    /** Returns the span's end, or the entry for which the memory did not suffice. */
    private int read(Span span) throws IOException {
      try {
        archive.getInputStream(entries.get(span.first()));
      } catch (IOException | RuntimeException e) {
        for (SevenZArchiveEntry entry : entries.subList(span.first(), span.end())) {
          report(entry, new EntryContent.Unreadable(e));
        }
        return span.end();
      }
      for (int index = span.first(); index < span.end(); index++) {
        SevenZArchiveEntry entry =
            index == span.first() ? entries.get(index) : archive.getNextEntry();
        try {
          handler.accept(entry, progress.track(new EntryContent(archive, entry)));
        } catch (IOException e) {
          if (sharesMemory && e.getCause() instanceof MemoryLimitException) {
            return index;
          }
          report(entry, e);
        }
      }
      return span.end();
    }
  }
}
