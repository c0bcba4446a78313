package io.mfilter.cli.wavpack;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Takes file names apart. */
final class Names {
  /** The originals see no extension in a longer ending, as in "1. Overture". */
  private static final int MAX_EXTENSION = 4;

  private Names() {}

  static String of(Path file) {
    Path name = file.getFileName();
    return name == null ? "" : name.toString();
  }

  /** Returns a name's extension without the dot, or an empty string. */
  static String extension(String name) {
    int dot = name.lastIndexOf('.');
    return dot < 0 || name.length() - dot > MAX_EXTENSION + 1 ? "" : name.substring(dot + 1);
  }

  static String stem(String name) {
    String extension = extension(name);
    return extension.isEmpty() ? name : name.substring(0, name.length() - extension.length() - 1);
  }

  static boolean isSame(Path one, Path other) throws IOException {
    return Files.exists(one) && Files.exists(other) && Files.isSameFile(one, other);
  }

  /** Returns the name of the correction file that belongs to a WavPack file. */
  static Path correctionOf(Path file) {
    return file.resolveSibling(of(file) + "c");
  }
}
