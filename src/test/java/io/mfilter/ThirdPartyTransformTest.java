package io.mfilter;

import static io.mfilter.testing.Samples.ascii;
import static io.mfilter.testing.Samples.join;
import static io.mfilter.testing.Samples.ticks;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.example.ticks.TickTransform;
import io.mfilter.error.UnsupportedDataException;
import io.mfilter.spi.RegionReport;
import io.mfilter.testing.Filtered;
import io.mfilter.testing.Jvm;
import io.mfilter.testing.Peers;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ThirdPartyTransformTest {
  private static final Path EXAMPLE = Path.of("src/test/java/com/example/ticks/TickTransform.java");

  @TempDir Path folder;

  @Test
  void isFoundOnTheClassPathAndTakesARegionLargerThanABlock() throws IOException {
    Filtered filtered = filterWithExample(join(ascii("abc"), ticks(1_200_000), ascii("xyz")));

    assertThat(filtered.regions())
        .singleElement()
        .extracting(RegionReport::transform, RegionReport::offset, RegionReport::length)
        .containsExactly("com.example.ticks", 11L, 9_600_000L);
  }

  @Test
  void aStreamThatNeedsAnAbsentTransformNamesIt() throws IOException {
    byte[] stream = filterWithExample(ticks(100)).stream();

    assertThatThrownBy(() -> Filtered.restore(stream, MFilterOptions.defaults()))
        .isInstanceOf(UnsupportedDataException.class)
        .hasMessageContaining("\"com.example.ticks\"");
  }

  @Test
  void theManualShowsTheExampleAsItIs() throws IOException {
    String source = Files.readString(EXAMPLE);

    assertThat(Files.readString(Path.of("docs/transforms.md")))
        .contains(source.substring(source.indexOf("/** A tick file")));
  }

  @Test
  void isFoundOnTheModulePath() throws IOException {
    Path library = Jvm.homeOf(MFilterOptions.class);
    assumeTrue(Files.exists(library.resolve("module-info.class")), "not built as a module");
    Path descriptor =
        Files.writeString(
            folder.resolve("module-info.java"),
            """
            module example {
              requires io.mfilter;
              provides io.mfilter.spi.Transform with com.example.ticks.TickTransform;
            }
            """);
    Path main =
        Files.writeString(
            folder.resolve("Main.java"),
            """
            package com.example.ticks;
            public class Main {
              public static void main(String[] files) throws Exception {
                try (var out = new io.mfilter.MFilterOutputStream(System.out)) {
                  java.nio.file.Files.copy(java.nio.file.Path.of(files[0]), out);
                }
              }
            }
            """);
    Path classes = folder.resolve("classes");
    String modules = modulePath(library);
    Jvm.compile("-proc:none", "-p", modules, "-d", classes, descriptor, main, EXAMPLE);
    Path input = Files.write(folder.resolve("input"), ticks(100));

    Peers.Result run =
        Jvm.run(
            "-p",
            modules + File.pathSeparator + classes,
            "-m",
            "example/com.example.ticks.Main",
            input);

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out()).containsSequence(ascii("com.example.ticks"));
  }

  private static String modulePath(Path library) {
    List<String> entries = new ArrayList<>(List.of(library.toString()));
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      String name = Path.of(entry).getFileName().toString();
      if (name.matches("(commons-(compress|codec|io|lang3)|xz|dec|slf4j-api|jspecify)-.*")) {
        entries.add(entry);
      }
    }
    return String.join(File.pathSeparator, entries);
  }

  private Filtered filterWithExample(byte[] input) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve("io.mfilter.spi.Transform"), TickTransform.class.getName());
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, before)) {
      thread.setContextClassLoader(loader);
      return Filtered.of(input);
    } finally {
      thread.setContextClassLoader(before);
    }
  }
}
