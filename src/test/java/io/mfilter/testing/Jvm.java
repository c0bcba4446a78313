package io.mfilter.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Compiles and runs Java programs as a user of the library would. */
public final class Jvm {
  private Jvm() {}

  public static void compile(Object... arguments) {
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    String[] strings = Stream.of(arguments).map(String::valueOf).toArray(String[]::new);
    int status = ToolProvider.getSystemJavaCompiler().run(null, messages, messages, strings);
    assertThat(status).as(messages::toString).isZero();
  }

  /** Runs the JVM that runs the tests. */
  public static Peers.Result run(Object... arguments) throws IOException {
    return Peers.run(Path.of(System.getProperty("java.home"), "bin", "java").toString(), arguments);
  }

  /** Returns the jar or folder that a class comes from. */
  public static Path homeOf(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
