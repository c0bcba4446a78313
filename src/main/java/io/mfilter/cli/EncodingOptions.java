package io.mfilter.cli;

import io.mfilter.MFilterOptions;
import java.io.IOException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that encodes. */
final class EncodingOptions {
  @Option(
      names = {"-m", "--method"},
      paramLabel = "SPEC",
      description =
          "The filter's options, such as a1 for Lepton or x9 for the strongest models. Join several with colons.")
  private String spec = "mfilter";

  @Option(names = "--no-verify", description = "Skips decoding and comparing what is written.")
  private boolean noVerify;

  @Mixin private EngineOptions engine = new EngineOptions();

  MFilterOptions.Builder toBuilder(Terminal terminal) throws IOException {
    MFilterOptions parsed;
    try {
      parsed = MFilterOptions.parse(spec);
    } catch (IllegalArgumentException e) {
      throw new UsageException("-m " + spec + ": " + e.getMessage());
    }
    return engine.addTo(parsed, terminal).verify(!noVerify);
  }
}
