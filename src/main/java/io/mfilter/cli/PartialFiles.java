package io.mfilter.cli;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/** The unfinished files of this process, which are deleted when Ctrl-C or a signal ends it. */
final class PartialFiles {
  private static final Set<Path> UNFINISHED = new HashSet<>();
  private static boolean hooked;
  private static boolean exiting;

  private PartialFiles() {}

  /**
   * Returns an unused name in the same folder, and so on the same file system, as {@code target}.
   */
  static Path nameBeside(Path target) {
    String random = Long.toHexString(ThreadLocalRandom.current().nextLong());
    return target.resolveSibling(".mfilter-" + random + ".part");
  }

  static synchronized FileChannel create(Path partial) throws IOException {
    if (exiting) {
      throw new InterruptedIOException("interrupted");
    }
    if (!hooked) {
      Runtime.getRuntime().addShutdownHook(new Thread(PartialFiles::deleteAll));
      hooked = true;
    }
    FileChannel channel = FileChannel.open(partial, CREATE_NEW, READ, WRITE);
    UNFINISHED.add(partial);
    return channel;
  }

  /** Stops watching a file that has been renamed or deleted. */
  static synchronized void forget(Path partial) {
    UNFINISHED.remove(partial);
  }

  private static synchronized void deleteAll() {
    exiting = true;
    for (Path partial : UNFINISHED) {
      try {
        Files.deleteIfExists(partial);
      } catch (IOException e) {
        // Nobody is left to tell, and the name shows that the file is unfinished.
      }
    }
  }
}
