package io.mfilter.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The frozen files, and the inputs that they were made from. */
public final class Golden {
  public static final Path FOLDER =
      Path.of(System.getProperty("mfilter.root", "."), "src/test/resources/golden");

  private Golden() {}

  /** Returns the inputs whose names start with a match of a pattern. */
  public static List<byte[]> inputs(String pattern) throws IOException {
    return read(FOLDER.resolve("inputs"), "(" + pattern + ").*");
  }

  public static List<byte[]> wavPackFiles() throws IOException {
    return read(FOLDER.resolve("wavpack"), ".*\\.wv");
  }

  public static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }

  private static List<byte[]> read(Path folder, String pattern) throws IOException {
    List<byte[]> contents = new ArrayList<>();
    for (Path file : list(folder)) {
      if (file.getFileName().toString().matches(pattern)) {
        contents.add(Files.readAllBytes(file));
      }
    }
    return contents;
  }
}
