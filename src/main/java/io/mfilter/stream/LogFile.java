package io.mfilter.stream;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import org.jspecify.annotations.Nullable;

/**
 * MFilter.log in the temporary folder, where other users may plant things. Each line is one
 * appending write, so streams and processes can share the file.
 */
final class LogFile {
  private static @Nullable UserPrincipal ourselves;

  private LogFile() {}

  static synchronized void append(String line) throws IOException {
    Path path = Path.of(System.getProperty("java.io.tmpdir"), "MFilter.log");
    boolean unix = path.getFileSystem().supportedFileAttributeViews().contains("unix");
    create(path, unix);
    if (!Files.isRegularFile(path, NOFOLLOW_LINKS) || unix && !isOursAlone(path)) {
      throw new IOException(path + " is a link, or not a plain file of this user");
    }
    byte[] bytes = (line + System.lineSeparator()).getBytes(StandardCharsets.UTF_8);
    try (SeekableByteChannel channel =
        Files.newByteChannel(path, StandardOpenOption.APPEND, NOFOLLOW_LINKS)) {
      for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
        channel.write(rest);
      }
    }
  }

  private static void create(Path path, boolean unix) throws IOException {
    try {
      if (unix) {
        Files.createFile(
            path,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
      } else {
        Files.createFile(path);
      }
    } catch (FileAlreadyExistsException e) {
      // Whose it is gets checked next.
    }
  }

  private static boolean isOursAlone(Path path) throws IOException {
    if (ourselves == null) {
      // The owner of a new file, since a user in a container may have no name to look up.
      Path own = Files.createTempFile(path.toAbsolutePath().getParent(), "mfilter", null);
      try {
        ourselves = Files.getOwner(own);
      } finally {
        Files.delete(own);
      }
    }
    return Files.getOwner(path, NOFOLLOW_LINKS).equals(ourselves)
        && Files.getAttribute(path, "unix:nlink", NOFOLLOW_LINKS).equals(1);
  }
}
