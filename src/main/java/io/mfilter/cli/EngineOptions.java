package io.mfilter.cli;

import io.mfilter.MFilterOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that runs the filter, in either direction. */
final class EngineOptions {
  @Mixin private ThreadsOption threads = new ThreadsOption();

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      converter = Sizes.class,
      description =
          "The memory to use at most, such as 512m. By default three quarters of the heap.")
  private long memory;

  @Option(
      names = "--ini",
      paramLabel = "FILE",
      description = "The MFilter7z.ini that describes external JPEG packers.")
  private @Nullable Path ini;

  /** Adds these options to others, with a listener that shows warnings. */
  MFilterOptions.Builder addTo(MFilterOptions base, Terminal terminal) throws IOException {
    MFilterOptions.Builder builder = base.toBuilder().threads(threads.count());
    if (memory > Runtime.getRuntime().maxMemory()) {
      throw new UsageException(
          "--memory is more than the heap of "
              + Sizes.format(Runtime.getRuntime().maxMemory())
              + ": raise that with JAVA_OPTS=-Xmx...");
    } else if (memory > 0) {
      builder.memoryLimit(memory);
    }
    if (ini != null) {
      if (!Files.exists(ini)) {
        throw new NoSuchFileException(ini.toString());
      }
      builder.iniFile(ini);
    }
    return builder.listener(new Warnings(terminal));
  }

  MFilterOptions forDecoding(Terminal terminal) throws IOException {
    return addTo(MFilterOptions.defaults(), terminal).build();
  }
}
