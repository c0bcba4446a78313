package io.mfilter.cli;

import java.io.IOException;

/** A subcommand whose fields picocli fills in. It is listed in {@link Subcommands}. */
public interface Subcommand {
  /**
   * Does the work and returns the exit status.
   *
   * @throws IOException to end with its message as the one line of error
   */
  int run(Terminal terminal) throws IOException;
}
