package io.mfilter.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;

/** One finished run of the command, in this process. */
public final class CommandRun {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final int status;

  private CommandRun(byte[] input, Object[] args) {
    String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    status = Main.run(words, new ByteArrayInputStream(input), out, err);
  }

  /** Runs the command with nothing on standard input. Arguments may be paths or numbers. */
  public static CommandRun of(Object... args) {
    return new CommandRun(new byte[0], args);
  }

  /** Runs the command with {@code input} on standard input. */
  public static CommandRun withInput(byte[] input, Object... args) {
    return new CommandRun(input, args);
  }

  public int status() {
    return status;
  }

  public byte[] outBytes() {
    return out.toByteArray();
  }

  public String out() {
    return out.toString(UTF_8);
  }

  public String err() {
    return err.toString(UTF_8);
  }
}
