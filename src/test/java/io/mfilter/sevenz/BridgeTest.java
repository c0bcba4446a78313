package io.mfilter.sevenz;

import static java.io.File.pathSeparator;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.mfilter.testing.Jvm;
import io.mfilter.testing.Peers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.sevenz.SevenZFile;
import org.apache.commons.io.IOUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BridgeTest {
  private static final String MODULE = "org.apache.commons.compress";
  private static final String OPENS = MODULE + "/" + MODULE + ".archivers.sevenz=ALL-UNNAMED";
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  private static final String QUICK = "-XX:TieredStopAtLevel=1";

  @TempDir Path folder;

  /** Other versions are taken from the local Maven repository, where they are. */
  @ParameterizedTest
  @ValueSource(strings = {"1.26.2", "1.27.1"})
  void worksWithOlderVersions(String version) throws IOException {
    String path =
        ".m2/repository/org/apache/commons/commons-compress/%1$s/commons-compress-%1$s.jar";
    Path jar = Path.of(System.getProperty("user.home"), path.formatted(version));
    assumeTrue(Files.exists(jar), jar + " is absent");
    Peers.Result run =
        Jvm.run(
            QUICK,
            "-cp",
            jar + pathSeparator + CLASS_PATH,
            BridgeUser.class.getName(),
            folder.resolve("a.7z"),
            "hello");
    assertThat(run.out()).as(run.err()).asString().isEqualTo("hello");
  }

  @Test
  void aClosedModuleFailsWithTheFlagThatOpensIt() throws Exception {
    Peers.Result closed = runWithModule("-Dnothing=opened");
    assertThat(closed.status()).isNotZero();
    assertThat(closed.err()).contains("--add-opens " + OPENS);
    Peers.Result opened = runWithModule("--add-opens=" + OPENS);
    assertThat(opened.out()).as(opened.err()).asString().isEqualTo("hello");
  }

  private Peers.Result runWithModule(String flag) throws Exception {
    String modules =
        Stream.of(
                SevenZFile.class,
                IOUtils.class,
                Class.forName("org.apache.commons.lang3.ArrayUtils"),
                Class.forName("org.apache.commons.codec.Charsets"),
                org.tukaani.xz.XZ.class)
            .map(type -> Jvm.homeOf(type).toString())
            .collect(Collectors.joining(pathSeparator));
    return Jvm.run(
        QUICK,
        flag,
        "--module-path",
        modules,
        "--add-modules=ALL-MODULE-PATH",
        "-cp",
        CLASS_PATH,
        BridgeUser.class.getName(),
        folder.resolve("a.7z"),
        "hello");
  }
}
