package io.mfilter.cli;

import io.mfilter.MFilterOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code mfilter x}. */
@Command(description = "Extracts a 7z archive.")
final class ExtractCommand implements Subcommand {
  @Mixin private ArchiveArgument archive = new ArchiveArgument();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "The folder to extract into. By default the working folder.")
  private String folder = ".";

  @Option(
      names = {"-f", "--force"},
      description = "Replaces files that exist.")
  private boolean force;

  @Mixin private EngineOptions engine = new EngineOptions();

  @Override
  public int run(Terminal terminal) throws IOException {
    MFilterOptions options = engine.forDecoding(terminal);
    Path target = Path.of(folder);
    if (folder.equals(InAndOut.STANDARD_STREAM)) {
      throw new UsageException("-o takes a folder, not standard output");
    } else if (Files.exists(target) && !Files.isDirectory(target)) {
      throw new NotDirectoryException(folder);
    }
    Problems problems = new Problems(terminal);
    Extraction extraction = new Extraction(target, force);
    try (ArchiveArgument source = archive) {
      new ArchiveReader(source, options, terminal, problems, extraction).read("Extracting");
    }
    extraction.finish(problems);
    return problems.status();
  }
}
