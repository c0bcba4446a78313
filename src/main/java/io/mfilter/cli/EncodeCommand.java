package io.mfilter.cli;

import io.mfilter.MFilterOptions;
import io.mfilter.MFilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code mfilter encode}. */
@Command(description = "Filters a file or a pipe, for a compressor such as xz to follow.")
final class EncodeCommand implements Subcommand {
  @Mixin private InAndOut files = new InAndOut();
  @Mixin private EncodingOptions encoding = new EncodingOptions();

  @Override
  public int run(Terminal terminal) throws IOException {
    MFilterOptions options = encoding.toBuilder(terminal).build();
    try (InputStream in = files.openInput(terminal);
        OutputFile out = files.createOutput(terminal)) {
      // Not closed on failure: an end frame would tell a pipe's reader that it has everything.
      MFilterOutputStream filter = new MFilterOutputStream(out.stream(), options);
      InAndOut.copy(in, filter);
      filter.finish();
      out.commit();
    }
    return 0;
  }
}
