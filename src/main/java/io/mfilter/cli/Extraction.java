package io.mfilter.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.DosFileAttributeView;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;

/**
 * Puts entries into a folder. Links are made after all files, so that no thread can meet one that
 * appeared since it looked, and folders get their times and permissions last.
 */
final class Extraction implements ArchiveReader.Handler {
  private static final int MAX_LINK_LENGTH = 4096;

  private final TargetFolder target;
  private final boolean replace;
  private final Queue<Link> links = new ConcurrentLinkedQueue<>();

  /** The deepest first, since a folder's permissions may shut out those within. */
  private final Map<Path, SevenZArchiveEntry> folders =
      new ConcurrentSkipListMap<>(Comparator.reverseOrder());

  private record Link(SevenZArchiveEntry entry, String text) {}

  Extraction(Path folder, boolean replace) {
    this.target = new TargetFolder(folder);
    this.replace = replace;
  }

  @Override
  public void accept(SevenZArchiveEntry entry, InputStream content) throws IOException {
    if (entry.isAntiItem()) {
      throw new IOException("it marks a deletion, and nothing is deleted");
    } else if (entry.isDirectory()) {
      Path folder = target.makeFolder(entry.getName());
      if (!target.isRoot(folder)) {
        folders.put(folder, entry);
      }
    } else if (EntryModes.isLink(entry)) {
      if (entry.getSize() == 0 || entry.getSize() > MAX_LINK_LENGTH) {
        throw new IOException("it is a link to a name of " + entry.getSize() + " bytes");
      }
      links.add(new Link(entry, new String(content.readAllBytes(), UTF_8)));
    } else {
      restoreFile(entry, content);
    }
  }

  private void restoreFile(SevenZArchiveEntry entry, InputStream content) throws IOException {
    try (OutputFile file = OutputFile.createInPlaceOf(target.place(entry.getName()), replace)) {
      Path partial = Objects.requireNonNull(file.partialPath());
      // First, so that a private file is never readable by others.
      setPermissions(partial, entry);
      content.transferTo(file.stream());
      file.stream().flush();
      setTime(partial, entry);
      file.commitWithoutSync();
    }
  }

  /** Makes the links, and completes the folders. */
  void finish(Problems problems) {
    for (Link link : links) {
      try {
        restoreLink(link);
      } catch (IOException | InvalidPathException | UnsupportedOperationException e) {
        problems.report(link.entry().getName(), "not restored: " + Failures.reason(e));
      }
    }
    folders.forEach(
        (folder, entry) -> {
          setTime(folder, entry);
          setPermissions(folder, entry);
        });
  }

  private void restoreLink(Link link) throws IOException {
    Path place = target.place(link.entry().getName());
    Path text = Path.of(link.text());
    if (OutputFile.requireFree(place, replace)) {
      Path partial = Files.createSymbolicLink(PartialFiles.nameBeside(place), text);
      Files.move(partial, place, StandardCopyOption.ATOMIC_MOVE);
    } else {
      Files.createSymbolicLink(place, text);
    }
    setTime(place, link.entry());
  }

  private static void setTime(Path path, SevenZArchiveEntry entry) {
    try {
      if (entry.getHasLastModifiedDate()) {
        Files.getFileAttributeView(path, BasicFileAttributeView.class, NOFOLLOW_LINKS)
            .setTimes(entry.getLastModifiedTime(), null, null);
      }
    } catch (IOException e) {
      // The content matters more, and some file systems keep no times.
    }
  }

  private static void setPermissions(Path path, SevenZArchiveEntry entry) {
    PosixFileAttributeView posix = Files.getFileAttributeView(path, PosixFileAttributeView.class);
    Set<PosixFilePermission> permissions = EntryModes.permissions(entry);
    try {
      if (posix == null) {
        DosFileAttributeView dos = Files.getFileAttributeView(path, DosFileAttributeView.class);
        dos.setHidden(EntryModes.isHidden(entry));
        dos.setReadOnly(EntryModes.isReadOnly(entry));
      } else if (permissions != null) {
        posix.setPermissions(permissions);
      } else if (EntryModes.isReadOnly(entry)) {
        path.toFile().setReadOnly();
      }
    } catch (IOException e) {
      // FAT and many network drives keep no permissions.
    }
  }
}
