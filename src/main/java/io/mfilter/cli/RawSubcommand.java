package io.mfilter.cli;

import java.io.IOException;
import java.util.List;

/** A subcommand with a syntax of its own. It is listed in {@link Subcommands}. */
public interface RawSubcommand {
  /**
   * Does the work and returns the exit status.
   *
   * @param args everything after the subcommand's name, as typed
   * @throws IOException to end with its message as the one line of error
   */
  int run(List<String> args, Terminal terminal) throws IOException;
}
