package io.mfilter.cli;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments {@code IN OUT [-f]}, to mix into a command that turns one file into another. */
public final class InAndOut {
  /** The name that stands for standard input or output. */
  public static final String STANDARD_STREAM = "-";

  @Parameters(
      index = "0",
      paramLabel = "IN",
      description = "The file to read, or - for standard input.")
  private String input = STANDARD_STREAM;

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description = "The file to write, or - for standard output.")
  private String output = STANDARD_STREAM;

  @Option(
      names = {"-f", "--force"},
      description = "Replaces OUT if it exists.")
  private boolean force;

  /** Opens IN, unbuffered. Reading it shows progress. */
  public InputStream openInput(Terminal terminal) throws IOException {
    long size = -1;
    if (!input.equals(STANDARD_STREAM) && Files.isRegularFile(Path.of(input))) {
      size = Files.size(Path.of(input));
    }
    return terminal.progress("Reading", size).track(open(input, terminal));
  }

  /** Starts OUT, which appears once it is committed. */
  public OutputFile createOutput(Terminal terminal) throws IOException {
    return output.equals(STANDARD_STREAM)
        ? OutputFile.direct(terminal.out())
        : OutputFile.create(Path.of(output), force);
  }

  /** Copies to the end of a stream, in larger steps than the JDK's. */
  static void copy(InputStream in, OutputStream out) throws IOException {
    byte[] buffer = new byte[1 << 16];
    for (int count; (count = in.read(buffer)) >= 0; ) {
      out.write(buffer, 0, count);
    }
  }

  /** Returns a view of a stream whose closing does nothing. */
  static InputStream keptOpen(InputStream source) {
    return new FilterInputStream(source) {
      @Override
      public void close() {}
    };
  }

  /** Opens the file of that name, or standard input. */
  static InputStream open(String name, Terminal terminal) throws IOException {
    if (name.equals(STANDARD_STREAM)) {
      return terminal.in();
    }
    Path path = Path.of(name);
    if (Files.isDirectory(path)) {
      throw new FileSystemException(name, null, "is a folder");
    }
    return Files.newInputStream(path);
  }
}
