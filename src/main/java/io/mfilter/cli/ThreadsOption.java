package io.mfilter.cli;

import picocli.CommandLine.Option;

/** The {@code -T} option, to mix into a command. */
public final class ThreadsOption {
  private static final int MAX_THREADS = 256;

  @Option(
      names = {"-T", "--threads"},
      paramLabel = "THREADS",
      description = "Threads to work on. 0, the default, is one for each processor.")
  private int threads;

  /** Returns how many threads to use, at least one. */
  public int count() throws UsageException {
    if (threads < 0 || threads > MAX_THREADS) {
      throw new UsageException("-T takes 0 to " + MAX_THREADS + " threads, not " + threads);
    }
    return threads > 0
        ? threads
        : Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors());
  }
}
