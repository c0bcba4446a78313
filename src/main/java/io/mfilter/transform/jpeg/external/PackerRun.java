package io.mfilter.transform.jpeg.external;

import io.mfilter.io.Text;
import io.mfilter.io.Workers;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/**
 * One way to run a packer: a file in, a file out.
 *
 * @param piped whether the files are the program's standard input and output
 * @param seconds the time limit
 */
record PackerRun(
    Command command, String inputExtension, String outputExtension, boolean piped, int seconds) {
  private static final String PICTURE = "picture.";
  private static final int POLL_MILLISECONDS = 100;
  private static final int MAX_MESSAGES = 16 << 20;
  private static final int QUOTED_BYTES = 200;

  /** Returns the program's result, which may not be longer than {@code maxLength}. */
  byte[] apply(byte[] data, int maxLength) throws IOException {
    try (Workspace workspace = Workspace.create()) {
      Path input = Files.write(workspace.file(PICTURE + inputExtension), data);
      Path output = workspace.file(PICTURE + outputExtension);
      Path messages = Files.createFile(workspace.file("messages"));
      ProcessBuilder builder = new ProcessBuilder(command.with(input, output));
      builder.redirectError(Redirect.appendTo(messages.toFile()));
      if (piped) {
        builder.redirectInput(input.toFile()).redirectOutput(output.toFile());
      } else {
        builder.redirectOutput(Redirect.appendTo(messages.toFile()));
      }
      Process process = workspace.start(builder);
      // A program that asks for a key press gets the end of its input.
      process.getOutputStream().close();
      await(process, output, maxLength, messages);
      if (process.exitValue() != 0) {
        throw failure("ended with status " + process.exitValue() + lastWords(messages));
      }
      Path written = workspace.fileInAnyCase(PICTURE + outputExtension);
      if (!Files.isRegularFile(written, LinkOption.NOFOLLOW_LINKS)) {
        throw failure("wrote no ." + outputExtension + " file" + lastWords(messages));
      }
      try (InputStream result = Files.newInputStream(written)) {
        return result.readNBytes(maxLength);
      }
    }
  }

  private void await(Process process, Path output, int maxLength, Path messages)
      throws IOException {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
    while (true) {
      boolean ended;
      try {
        ended = process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
      } catch (InterruptedException e) {
        throw Workers.interruption();
      }
      if (output.toFile().length() > maxLength) {
        throw failure("wrote more than " + maxLength + " bytes");
      }
      if (ended) {
        return;
      }
      if (messages.toFile().length() > MAX_MESSAGES) {
        throw failure("printed more than " + (MAX_MESSAGES >> 20) + " MiB");
      }
      if (System.nanoTime() - deadline > 0) {
        throw failure("did not end within " + seconds + " s");
      }
    }
  }

  private static String lastWords(Path messages) throws IOException {
    try (InputStream in = Files.newInputStream(messages)) {
      in.skipNBytes(Math.max(0, Files.size(messages) - QUOTED_BYTES));
      String text = new String(in.readNBytes(QUOTED_BYTES), StandardCharsets.UTF_8);
      return text.isBlank() ? "" : ": " + text.strip().replaceAll("\\s+", " ");
    }
  }

  private IOException failure(String what) {
    return new IOException(
        Text.printable(command.program().getFileName() + " (" + command.key() + ") " + what));
  }
}
