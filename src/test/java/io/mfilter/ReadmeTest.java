package io.mfilter;

import static org.assertj.core.api.Assertions.assertThat;

import io.mfilter.testing.Jvm;
import io.mfilter.testing.Peers;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReadmeTest {
  private static final Path README = Path.of("README.md");
  private static final Path PHOTO = Path.of("samples/hills.jpg");
  private static final String PROGRAM =
      """
      import io.mfilter.*;
      import io.mfilter.sevenz.*;
      import java.io.*;
      import java.nio.file.*;
      import java.util.*;
      import org.apache.commons.compress.archivers.sevenz.*;
      import org.apache.commons.compress.compressors.*;
      import org.tukaani.xz.*;

      public class Snippet {
        public static void main(String[] files) throws Exception {
          Path original = Path.of(files[0]), packed = Path.of(files[1]), restored = Path.of(files[2]);
          %s
        }
      }
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void eachSnippetShrinksAPhotoAndRestoresIt(int index) throws IOException {
    List<String> snippets = find("(?s)```java\n(.*?)```", README);
    assertThat(snippets).hasSize(3);
    Path source = folder.resolve("Snippet.java");
    Files.writeString(source, PROGRAM.formatted(snippets.get(index)));
    String classPath = folder + File.pathSeparator + System.getProperty("java.class.path");
    Path packed = folder.resolve("packed");
    Path restored = folder.resolve("restored");

    Jvm.compile("-proc:none", "-cp", classPath, source);
    Peers.Result run = Jvm.run("-cp", classPath, "Snippet", PHOTO, packed, restored);

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(restored).hasSameBinaryContentAs(PHOTO);
    assertThat(Files.size(packed)).isLessThan(Files.size(PHOTO) * 85 / 100);
  }

  @Test
  void everyLinkInTheManualLeadsToAFile() throws IOException {
    try (Stream<Path> docs = Files.walk(Path.of("docs"))) {
      for (Path page : Stream.concat(Stream.of(README), docs).toList()) {
        if (page.toString().endsWith(".md")) {
          assertThat(find("\\]\\((?!https?:)([\\w./-]+\\.(?:md|svg))[#)]", page))
              .as(page.toString())
              .allMatch(link -> Files.exists(page.resolveSibling(link)));
        }
      }
    }
  }

  private static List<String> find(String pattern, Path page) throws IOException {
    return Pattern.compile(pattern)
        .matcher(Files.readString(page))
        .results()
        .map(match -> match.group(1))
        .toList();
  }
}
