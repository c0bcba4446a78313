package io.mfilter.cli;

/** Reports what a command had to leave out while it goes on with the rest. Any thread may. */
final class Problems {
  private final Terminal terminal;
  private int count;

  Problems(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Prints one line that names a file and what became of it. */
  synchronized void report(Object file, String what) {
    count++;
    terminal.error(file + ": " + what);
  }

  /** Returns the command's exit status. */
  synchronized int status() {
    return count == 0 ? 0 : Main.FAILURE;
  }
}
