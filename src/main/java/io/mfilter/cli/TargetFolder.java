package io.mfilter.cli;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;

/** The folder to extract into. No name leads out of it, neither by its parts nor through a link. */
final class TargetFolder {
  private final Path root;

  TargetFolder(Path root) {
    this.root = root.toAbsolutePath();
  }

  /** Returns where a file or link belongs, after making the folders that lead there. */
  Path place(String name) throws IOException {
    List<String> parts = parts(name);
    if (parts.isEmpty()) {
      throw new IOException("it has no name");
    }
    return child(makeFolders(parts.subList(0, parts.size() - 1)), parts.get(parts.size() - 1));
  }

  /** Makes a folder, unless it is there, and returns it. */
  Path makeFolder(String name) throws IOException {
    return makeFolders(parts(name));
  }

  boolean isRoot(Path path) {
    return path.equals(root);
  }

  /** An absolute name is taken as relative to the target, as tar and 7-Zip do. */
  private List<String> parts(String name) throws IOException {
    List<String> parts = new ArrayList<>();
    for (String part : name.replace(root.getFileSystem().getSeparator(), "/").split("/", -1)) {
      if (part.equals("..")) {
        throw new IOException("its name leads out of the target folder");
      } else if (!part.isEmpty() && !part.equals(".")) {
        parts.add(part);
      }
    }
    return parts;
  }

  private Path makeFolders(List<String> parts) throws IOException {
    if (!Files.isDirectory(root)) {
      Files.createDirectories(root);
    }
    Path folder = root;
    for (String part : parts) {
      folder = child(folder, part);
      BasicFileAttributes found = makeOrFind(folder);
      // A Windows junction is both a folder and "other".
      if (found.isSymbolicLink() || found.isOther()) {
        throw new IOException(
            root.relativize(folder) + " is a link or a device, and is not followed");
      } else if (!found.isDirectory()) {
        throw new IOException(root.relativize(folder) + " is not a folder");
      }
    }
    return folder;
  }

  private static BasicFileAttributes makeOrFind(Path folder) throws IOException {
    try {
      return Files.readAttributes(folder, BasicFileAttributes.class, NOFOLLOW_LINKS);
    } catch (NoSuchFileException missing) {
      try {
        Files.createDirectory(folder);
      } catch (FileAlreadyExistsException e) {
        // Another thread was quicker.
      }
      return Files.readAttributes(folder, BasicFileAttributes.class, NOFOLLOW_LINKS);
    }
  }

  /** Catches what only some systems read as a path, such as "C:". */
  private static Path child(Path folder, String part) throws IOException {
    try {
      Path child = folder.resolve(part);
      if (folder.equals(child.getParent()) && part.equals(String.valueOf(child.getFileName()))) {
        return child;
      }
      throw new IOException("its name leads out of the target folder");
    } catch (InvalidPathException e) {
      throw new IOException("its name is not possible on this system or in this locale", e);
    }
  }
}
