package io.mfilter.cli;

import io.mfilter.MFilterOptions;
import io.mfilter.sevenz.solid.Savings;
import io.mfilter.sevenz.solid.SolidArchive;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code mfilter a}. */
@Command(description = "Packs files and folders into a new 7z archive.")
final class AddCommand implements Subcommand {
  private static final String STANDARD_INPUT_NAME = "stdin";

  @Parameters(
      index = "0",
      paramLabel = "ARCHIVE",
      description = "The archive to write, or - for standard output.")
  private String archive = "";

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "PATH",
      description = "The files and folders to pack, or - for standard input.")
  private List<String> paths = new ArrayList<>();

  @Option(
      names = {"-f", "--force"},
      description = "Replaces ARCHIVE if it exists.")
  private boolean force;

  @Mixin private EncodingOptions encoding = new EncodingOptions();

  @Override
  public int run(Terminal terminal) throws IOException {
    MFilterOptions.Builder options = encoding.toBuilder(terminal);
    Path target = archive.equals(InAndOut.STANDARD_STREAM) ? null : Path.of(archive);
    Problems problems = new Problems(terminal);
    // Walked before the output is created, which would otherwise be found.
    SourceTree tree = new SourceTree(target, problems);
    for (String path : paths) {
      if (path.isEmpty()) {
        throw new UsageException("a PATH is empty");
      } else if (!path.equals(InAndOut.STANDARD_STREAM)) {
        tree.add(Path.of(path));
      }
    }
    options.listener(listener(terminal, tree.bytes()));
    List<String> summary;
    try (OutputFile out =
        target == null ? OutputFile.direct(terminal.out()) : OutputFile.create(target, force)) {
      if (out.isSeekable()) {
        summary = pack(out.channel(), tree, options.build(), terminal, problems);
      } else {
        // An archive's first bytes are written last.
        Path spool = Files.createTempFile("mfilter", ".7z");
        try (FileChannel channel =
            FileChannel.open(
                spool,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE)) {
          summary = pack(channel, tree, options.build(), terminal, problems);
          InAndOut.copy(Channels.newInputStream(channel.position(0)), out.stream());
        }
        target = null;
      }
      out.commit();
    }
    for (String line : summary) {
      if (target == null) {
        terminal.note(line);
      } else {
        terminal.println(line);
      }
    }
    return problems.status();
  }

  private List<String> pack(
      FileChannel channel,
      SourceTree tree,
      MFilterOptions options,
      Terminal terminal,
      Problems problems)
      throws IOException {
    try (SolidArchive writer = new SolidArchive(channel, options)) {
      for (SourceFile file : tree.files()) {
        try {
          file.addTo(writer, problems);
        } catch (IOException e) {
          throw new IOException(
              archive + " not written: " + Failures.reason(e) + " (at " + file.path() + ")", e);
        }
      }
      if (paths.contains(InAndOut.STANDARD_STREAM)) {
        SevenZArchiveEntry entry = new SevenZArchiveEntry();
        entry.setName(STANDARD_INPUT_NAME);
        writer.add(entry, terminal.in());
      }
      Savings savings = writer.finish();
      return Summary.lines(savings, channel.size());
    }
  }

  private static Warnings listener(Terminal terminal, long total) {
    Progress progress = terminal.progress("Packing", total);
    return new Warnings(terminal) {
      private long counted;

      @Override
      public void progress(long originalBytes) {
        progress.advance(originalBytes - counted);
        counted = originalBytes;
      }
    };
  }
}
