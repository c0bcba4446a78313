package io.mfilter.cli;

import io.mfilter.MFilterOptions;
import java.io.IOException;
import java.io.OutputStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code mfilter t}. */
@Command(description = "Tests a 7z archive by restoring every entry, without writing it.")
final class TestCommand implements Subcommand {
  @Mixin private ArchiveArgument archive = new ArchiveArgument();
  @Mixin private EngineOptions engine = new EngineOptions();

  @Override
  public int run(Terminal terminal) throws IOException {
    MFilterOptions options = engine.forDecoding(terminal);
    Problems problems = new Problems(terminal);
    ArchiveReader.Handler discard =
        (entry, content) -> content.transferTo(OutputStream.nullOutputStream());
    try (ArchiveArgument source = archive) {
      int entries = new ArchiveReader(source, options, terminal, problems, discard).read("Testing");
      if (problems.status() == 0) {
        terminal.println(entries + (entries == 1 ? " entry" : " entries") + " tested, no errors");
      }
    }
    return problems.status();
  }
}
