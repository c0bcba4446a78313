package io.mfilter.bench;

import io.mfilter.MFilterInputStream;
import io.mfilter.MFilterOptions;
import io.mfilter.MFilterOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;

/** Times the two streams alone, in memory, in this JVM once it is warm. */
final class StreamTimer {
  private static final int MIN_RUNS = 2;
  private static final double SECONDS = 3;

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
    return new Speeds(
        megabytes / bestSeconds(() -> encode(files, unverified, OutputStream.nullOutputStream())),
        megabytes / bestSeconds(() -> decode(stream, verified)),
        megabytes / bestSeconds(() -> encode(files, verified, OutputStream.nullOutputStream())));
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

  static double bestSeconds(Work work) throws IOException {
    double best = Double.MAX_VALUE;
    double total = 0;
    for (int runs = 0; runs < MIN_RUNS || total < SECONDS; runs++) {
      long start = System.nanoTime();
      work.run();
      double seconds = (System.nanoTime() - start) / 1e9;
      best = Math.min(best, seconds);
      total += seconds;
    }
    return best;
  }
}
