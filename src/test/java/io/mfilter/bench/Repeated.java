package io.mfilter.bench;

import io.mfilter.MFilterOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.util.Collections;
import java.util.List;

/** Encodes the same files once and many times over in one stream. */
final class Repeated {
  private Repeated() {}

  static void measure(List<byte[]> files, int times) throws IOException {
    double megabytes = files.stream().mapToLong(file -> file.length).sum() / 1e6;
    StreamTimer.encode(files, MFilterOptions.defaults(), OutputStream.nullOutputStream());
    for (int count : new int[] {1, times}) {
      List<byte[]> all = Collections.nCopies(count, files).stream().flatMap(List::stream).toList();
      double seconds =
          StreamTimer.bestSeconds(
              () ->
                  StreamTimer.encode(
                      all, MFilterOptions.defaults(), OutputStream.nullOutputStream()))[0];
      LiveHeap heap = new LiveHeap();
      StreamTimer.encode(all, MFilterOptions.defaults(), heap);
      System.out.printf(
          "%.0f MB in one stream: %s MB/s, at most %d MiB of live heap%n",
          count * megabytes, Benchmark.number(count * megabytes / seconds), heap.peak >> 20);
    }
  }

  /** Collects garbage after every few megabytes that it is given, and notes what is left. */
  private static final class LiveHeap extends OutputStream {
    private static final int INTERVAL = 4 << 20;

    private final long before = live();
    private long written;
    long peak;

    @Override
    public void write(int value) {
      written++;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      written += length;
      if (written >= INTERVAL) {
        written = 0;
        peak = Math.max(peak, live() - before);
      }
    }

    private static long live() {
      System.gc();
      return ManagementFactory.getMemoryPoolMXBeans().stream()
          .filter(pool -> pool.getType() == MemoryType.HEAP)
          .map(MemoryPoolMXBean::getCollectionUsage)
          .mapToLong(MemoryUsage::getUsed)
          .sum();
    }
  }
}
