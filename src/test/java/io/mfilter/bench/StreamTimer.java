package io.mfilter.bench;

import io.mfilter.MFilterInputStream;
import io.mfilter.MFilterOptions;
import io.mfilter.MFilterOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;

/** Times the two streams alone, in memory, in this JVM once it is warm. */
final class StreamTimer {
  private static final int MIN_ROUNDS = 3;
  private static final double SECONDS = 6;
  private static final double LONGEST_SECONDS = 15;

  private StreamTimer() {}

  /** In MB/s of original bytes. */
  record Speeds(double encode, double decode, double verifiedEncode) {}

  /** Something to time. */
  interface Work {
    void run() throws IOException;
  }

  static Speeds measure(List<byte[]> files, String spec, int threads) throws IOException {
    MFilterOptions verified = MFilterOptions.parse(spec).toBuilder().threads(threads).build();
    MFilterOptions unverified = verified.toBuilder().verify(false).build();
    ByteArrayOutputStream sink = new ByteArrayOutputStream();
    encode(files, verified, sink);
    byte[] stream = sink.toByteArray();
    double megabytes = files.stream().mapToLong(file -> file.length).sum() / 1e6;
    double[] seconds =
        bestSeconds(
            () -> encode(files, unverified, OutputStream.nullOutputStream()),
            () -> decode(stream, verified),
            () -> encode(files, verified, OutputStream.nullOutputStream()));
    return new Speeds(megabytes / seconds[0], megabytes / seconds[1], megabytes / seconds[2]);
  }

  static void encode(List<byte[]> files, MFilterOptions options, OutputStream sink)
      throws IOException {
    try (OutputStream out = new MFilterOutputStream(sink, options)) {
      for (byte[] file : files) {
        out.write(file);
      }
    }
  }

  private static void decode(byte[] stream, MFilterOptions options) throws IOException {
    try (InputStream in = new MFilterInputStream(new ByteArrayInputStream(stream), options)) {
      in.transferTo(OutputStream.nullOutputStream());
    }
  }

  /**
   * Returns each one's best time. They take turns, so that a slow spell of the machine hits all.
   */
  static double[] bestSeconds(Work... works) throws IOException {
    double[] best = new double[works.length];
    Arrays.fill(best, Double.MAX_VALUE);
    double total = 0;
    for (int rounds = 0; total < (rounds < MIN_ROUNDS ? LONGEST_SECONDS : SECONDS); rounds++) {
      for (int i = 0; i < works.length; i++) {
        long start = System.nanoTime();
        works[i].run();
        double seconds = (System.nanoTime() - start) / 1e9;
        best[i] = Math.min(best[i], seconds);
        total += seconds;
      }
    }
    return best;
  }
}
