package io.mfilter.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs reference programs. A test that asks for one is skipped where it is not on PATH. */
public final class Peers {
  private Peers() {}

  /** What a program left behind. */
  public record Result(int status, byte[] out, String err) {}

  public static boolean isInstalled(String program) {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .anyMatch(folder -> Files.isExecutable(Path.of(folder).resolve(program)));
  }

  public static void assumeInstalled(String program) {
    assumeTrue(isInstalled(program), program + " is not on PATH");
  }

  /** Runs a program with empty standard input. */
  public static Result run(String program, Object... arguments) throws IOException {
    assumeInstalled(program);
    List<String> command = new ArrayList<>(List.of(program));
    Stream.of(arguments).map(String::valueOf).forEach(command::add);
    Path out = Files.createTempFile("peer", ".out");
    Path err = Files.createTempFile("peer", ".err");
    try {
      Process process =
          new ProcessBuilder(command)
              .redirectOutput(out.toFile())
              .redirectError(err.toFile())
              .start();
      process.getOutputStream().close();
      if (!process.waitFor(2, TimeUnit.MINUTES)) {
        process.destroyForcibly();
        throw new IOException(program + " did not end");
      }
      return new Result(
          process.exitValue(),
          Files.readAllBytes(out),
          new String(Files.readAllBytes(err), StandardCharsets.UTF_8));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException(e);
    } finally {
      Files.delete(out);
      Files.delete(err);
    }
  }
}
