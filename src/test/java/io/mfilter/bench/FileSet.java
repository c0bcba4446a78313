package io.mfilter.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Files that are measured together. */
record FileSet(String name, List<Path> files) {
  /** Takes a folder's files, without the list of their sources. */
  static FileSet of(Path folder) throws IOException {
    Path absolute = folder.toAbsolutePath().normalize();
    try (Stream<Path> entries = Files.list(absolute)) {
      return new FileSet(
          absolute.getFileName().toString(),
          entries
              .filter(file -> Files.isRegularFile(file) && !file.endsWith("SOURCES.tsv"))
              .sorted()
              .toList());
    }
  }

  long bytes() {
    return files.stream().mapToLong(FileSet::size).sum();
  }

  List<byte[]> contents() throws IOException {
    List<byte[]> contents = new ArrayList<>();
    for (Path file : files) {
      contents.add(Files.readAllBytes(file));
    }
    return contents;
  }

  private static long size(Path file) {
    try {
      return Files.size(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
