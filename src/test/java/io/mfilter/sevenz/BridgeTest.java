package io.mfilter.sevenz;

import static java.io.File.pathSeparator;
import static org.assertj.core.api.Assertions.assertThat;

import io.mfilter.testing.Jvm;
import io.mfilter.testing.Peers;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.sevenz.SevenZFile;
import org.apache.commons.io.IOUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BridgeTest {
  private static final String MODULE = "org.apache.commons.compress";
  private static final String OPENS = MODULE + "/" + MODULE + ".archivers.sevenz=ALL-UNNAMED";
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  private static final String QUICK = "-XX:TieredStopAtLevel=1";

  @TempDir Path folder;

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
