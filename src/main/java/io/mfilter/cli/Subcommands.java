package io.mfilter.cli;

import io.mfilter.cli.wavpack.WavpackCommand;
import io.mfilter.cli.wavpack.WvunpackCommand;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Every subcommand, in the order of the help page. Each is typed as its constant in lower case, and
 * is a {@link Subcommand} or a {@link RawSubcommand} with picocli's {@code Command} annotation.
 */
enum Subcommands {
  A(AddCommand.class),
  X(ExtractCommand.class),
  L(ListCommand.class),
  T(TestCommand.class),
  ENCODE(EncodeCommand.class),
  DECODE(DecodeCommand.class),
  ANALYZE(AnalyzeCommand.class),
  BRUNSLI(BrunsliCommand.class),
  LEPTON(LeptonCommand.class),
  WAVPACK(WavpackCommand.class),
  WVUNPACK(WvunpackCommand.class),
  HELP(HelpCommand.class),
  ;

  private final Class<?> type;

  Subcommands(Class<?> type) {
    this.type = type;
  }

  static @Nullable Subcommands find(String word) {
    for (Subcommands candidate : values()) {
      if (candidate.word().equals(word)) {
        return candidate;
      }
    }
    return null;
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  Class<?> type() {
    return type;
  }

  Object create() {
    try {
      return type.getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(type + " needs a constructor without parameters", e);
    }
  }
}
