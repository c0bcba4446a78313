package io.mfilter.cli;

import io.mfilter.spi.Listener;

/** Shows the filter's warnings on standard error. */
class Warnings implements Listener {
  private final Terminal terminal;

  Warnings(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void warning(String message) {
    terminal.error("warning: " + message);
  }
}
