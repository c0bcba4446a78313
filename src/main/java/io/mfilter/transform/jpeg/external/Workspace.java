package io.mfilter.transform.jpeg.external;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A private temporary folder and the one process that runs in it. Neither outlives this, or the
 * JVM.
 */
final class Workspace implements AutoCloseable {
  private static final int SECONDS_TO_DIE = 5;

  private final Path folder;
  private final Thread onExit = new Thread(this::clearOnExit, "mfilter-packer-cleanup");
  private @Nullable Process process;
  private boolean cleared;

  private Workspace(Path folder) {
    this.folder = folder;
  }

  static Workspace create() throws IOException {
    Workspace workspace =
        new Workspace(Files.createTempDirectory("mfilter-packer").toAbsolutePath());
    try {
      Runtime.getRuntime().addShutdownHook(workspace.onExit);
    } catch (IllegalStateException e) {
      workspace.clear();
      throw new IOException("the JVM is shutting down", e);
    }
    return workspace;
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  /** A packer that names its own output may spell the extension otherwise than the ini does. */
  Path fileInAnyCase(String name) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.getFileName().toString().equalsIgnoreCase(name))
          .findAny()
          .orElse(file(name));
    }
  }

  synchronized Process start(ProcessBuilder builder) throws IOException {
    process = builder.directory(folder.toFile()).start();
    return process;
  }

  @Override
  public void close() throws IOException {
    try {
      clear();
    } finally {
      try {
        Runtime.getRuntime().removeShutdownHook(onExit);
      } catch (IllegalStateException shuttingDown) {
        // The hook finds nothing left to do.
      }
    }
  }

  private void clearOnExit() {
    try {
      clear();
    } catch (IOException e) {
      LoggerFactory.getLogger(Workspace.class).warn("Could not remove a JPEG packer's folder", e);
    }
  }

  private synchronized void clear() throws IOException {
    if (cleared) {
      return;
    }
    cleared = true;
    if (process != null && process.isAlive()) {
      stop(process);
    }
    Files.walkFileTree(
        folder,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes)
              throws IOException {
            Files.deleteIfExists(file);
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult postVisitDirectory(Path directory, IOException failure)
              throws IOException {
            Files.delete(directory);
            return FileVisitResult.CONTINUE;
          }
        });
  }

  private static void stop(Process process) {
    // Once the parent is gone, its children can no longer be found.
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
    // Unlike waitFor, this waits on an interrupted thread too.
    process.onExit().completeOnTimeout(process, SECONDS_TO_DIE, TimeUnit.SECONDS).join();
  }
}
