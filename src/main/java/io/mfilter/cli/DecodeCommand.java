package io.mfilter.cli;

import io.mfilter.MFilterInputStream;
import io.mfilter.MFilterOptions;
import io.mfilter.error.CorruptDataException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code mfilter decode}. */
@Command(description = "Restores what encode was given.")
final class DecodeCommand implements Subcommand {
  @Mixin private InAndOut files = new InAndOut();
  @Mixin private EngineOptions engine = new EngineOptions();

  @Override
  public int run(Terminal terminal) throws IOException {
    MFilterOptions options = engine.forDecoding(terminal);
    try (InputStream in = new BufferedInputStream(files.openInput(terminal));
        OutputFile out = files.createOutput(terminal)) {
      // Streams that follow each other are joined, as with gzip and xz.
      do {
        restoreOne(in, out, options);
      } while (hasMore(in));
      out.commit();
    }
    return 0;
  }

  private static void restoreOne(InputStream in, OutputFile out, MFilterOptions options)
      throws IOException {
    try (InputStream filter = new MFilterInputStream(InAndOut.keptOpen(in), options)) {
      InAndOut.copy(filter, out.stream());
    }
  }

  private static boolean hasMore(InputStream in) throws IOException {
    byte[] next = new byte[Integer.BYTES];
    in.mark(next.length);
    int length = in.readNBytes(next, 0, next.length);
    in.reset();
    if (length > 0 && !MFilterInputStream.matches(next, length)) {
      throw new CorruptDataException("other bytes follow the end of the MFilter stream");
    }
    return length > 0;
  }
}
