package io.mfilter.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Real files that cannot be shipped. A test that asks for them is skipped where they are absent.
 */
public final class Corpus {
  private static final Path ROOT =
      Path.of(System.getenv().getOrDefault("MFILTER_CORPUS", "../shared/corpus"));

  private Corpus() {}

  /** Returns a file or folder, such as "jpeg-forms/grey.jpg". */
  public static Path path(String name) {
    Path path = ROOT.resolve(name);
    assumeTrue(Files.exists(path), () -> "the corpus has no " + name + "; see MFILTER_CORPUS");
    return path;
  }

  /** Returns the files of one set, such as "jpeg-forms", by name. */
  public static List<Path> files(String set) throws IOException {
    try (Stream<Path> files = Files.list(path(set))) {
      return files.filter(file -> !file.endsWith("SOURCES.tsv")).sorted().toList();
    }
  }
}
