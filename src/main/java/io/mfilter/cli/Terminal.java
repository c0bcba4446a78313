package io.mfilter.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mfilter.io.Text;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;

/**
 * A command's three standard streams. Text goes out as UTF-8, with control characters escaped, so
 * that a file name can neither break a line nor steer the terminal. Any thread may print.
 */
public final class Terminal {
  private final InputStream in;
  private final OutputStream out;
  private final PrintStream err;
  private final boolean interactive;
  private int statusWidth;

  Terminal(InputStream in, OutputStream out, OutputStream err, boolean interactive) {
    this.in = in;
    this.out =
        new BufferedOutputStream(out, 1 << 16) {
          @Override
          public void close() throws IOException {
            flush();
          }
        };
    this.err = new PrintStream(err, true, UTF_8);
    this.interactive = interactive;
  }

  /** Tells whether standard error is a terminal. Only a launcher can find that out exactly. */
  @SuppressWarnings("SystemConsoleNull")
  static boolean isAttached() {
    String told = System.getProperty("mfilter.terminal");
    if (told != null) {
      return Boolean.parseBoolean(told);
    }
    int java = Runtime.version().feature();
    boolean consoleAlwaysExists = java >= 22 && java <= 24;
    return !consoleAlwaysExists && System.console() != null;
  }

  /** Returns standard input; closing it does nothing. */
  public InputStream in() {
    return InAndOut.keptOpen(in);
  }

  /** Returns standard output, buffered; closing it only flushes. */
  public OutputStream out() {
    return out;
  }

  /** Tells whether a person is watching standard error. */
  public boolean isInteractive() {
    return interactive;
  }

  /** Prints a line of results on standard output. */
  public synchronized void println(String line) throws IOException {
    clearStatus();
    out.write(Text.printable(line).concat(System.lineSeparator()).getBytes(UTF_8));
    if (interactive) {
      out.flush();
    }
  }

  /** Prints a line on standard error. */
  public synchronized void note(String line) {
    clearStatus();
    err.println(Text.printable(line));
  }

  /** Prints an error on standard error, after the program's name. */
  public void error(String message) {
    note("mfilter: " + message);
  }

  /**
   * Starts to show the progress of some work, if that takes long and a person is watching.
   *
   * @param total the bytes to get through, or -1 if unknown
   */
  public Progress progress(String label, long total) {
    return new Progress(this, label, total);
  }

  /** Shows a line that the next output replaces. */
  synchronized void showStatus(String status) {
    String line = Text.printable(status);
    err.print("\r" + line + " ".repeat(Math.max(0, statusWidth - line.length())));
    statusWidth = line.length();
  }

  synchronized void clearStatus() {
    if (statusWidth > 0) {
      err.print("\r" + " ".repeat(statusWidth) + "\r");
      statusWidth = 0;
    }
  }
}
