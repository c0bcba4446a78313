package io.mfilter.cli;

import io.mfilter.MFilterOptions;
import io.mfilter.MFilterOutputStream;
import io.mfilter.spi.RegionReport;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code mfilter analyze}. */
@Command(description = "Shows what the filter finds in files, and what it makes of each find.")
final class AnalyzeCommand implements Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "The files to look at, or - for standard input.")
  private List<String> files = new ArrayList<>();

  @Option(names = "--json", description = "Prints one JSON object on a line for each region.")
  private boolean json;

  @Mixin private EncodingOptions encoding = new EncodingOptions();

  @Override
  public int run(Terminal terminal) throws IOException {
    MFilterOptions.Builder options = encoding.toBuilder(terminal);
    int status = 0;
    for (String file : files) {
      Printer printer = new Printer(file, terminal);
      // Made first: options that it refuses are no fault of the file.
      OutputStream filter =
          new MFilterOutputStream(
              OutputStream.nullOutputStream(), options.listener(printer).build());
      try (InputStream in = InAndOut.open(file, terminal)) {
        InAndOut.copy(in, filter);
        filter.close();
      } catch (IOException e) {
        terminal.error(file + ": " + Failures.reason(e));
        status = Main.FAILURE;
        continue;
      }
      if (!json && !printer.found) {
        terminal.println(file + ": nothing recognised");
      }
    }
    return status;
  }

  private final class Printer extends Warnings {
    private final String file;
    private final Terminal terminal;
    private boolean found;

    Printer(String file, Terminal terminal) {
      super(terminal);
      this.file = file;
      this.terminal = terminal;
    }

    @Override
    public void region(RegionReport region) {
      try {
        if (!json && !found) {
          terminal.println(file + ":");
        }
        found = true;
        terminal.println(json ? RegionLines.json(file, region) : RegionLines.text(region));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
