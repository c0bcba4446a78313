package io.mfilter.cli;

import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.DosFileAttributes;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.EnumSet;
import java.util.Set;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.jspecify.annotations.Nullable;

/** An entry's attributes as 7-Zip keeps them: those of Windows, and above them a Unix mode. */
final class EntryModes {
  private static final int READ_ONLY = 0x01;
  private static final int HIDDEN = 0x02;
  private static final int FOLDER = 0x10;
  private static final int ARCHIVE = 0x20;
  private static final int HAS_UNIX_MODE = 0x8000;

  private static final int UNIX_TYPE = 0xF000;
  private static final int UNIX_FOLDER = 0x4000;
  private static final int UNIX_FILE = 0x8000;
  private static final int UNIX_LINK = 0xA000;

  /** The other eight permissions follow in the order of their enum. */
  private static final int OWNER_READ = 0x100;

  private static final int ALL_PERMISSIONS = 0x1FF;

  private EntryModes() {}

  static int of(BasicFileAttributes file) {
    int windows = file.isDirectory() ? FOLDER : ARCHIVE;
    int unix = file.isDirectory() ? UNIX_FOLDER : file.isSymbolicLink() ? UNIX_LINK : UNIX_FILE;
    if (file instanceof PosixFileAttributes posix) {
      for (PosixFilePermission permission : posix.permissions()) {
        unix |= OWNER_READ >> permission.ordinal();
      }
      windows |= posix.permissions().contains(PosixFilePermission.OWNER_WRITE) ? 0 : READ_ONLY;
      return windows | HAS_UNIX_MODE | unix << 16;
    }
    if (file instanceof DosFileAttributes dos) {
      windows |= (dos.isReadOnly() ? READ_ONLY : 0) | (dos.isHidden() ? HIDDEN : 0);
    }
    return file.isSymbolicLink()
        ? windows | HAS_UNIX_MODE | (unix | ALL_PERMISSIONS) << 16
        : windows;
  }

  static boolean isLink(SevenZArchiveEntry entry) {
    return has(entry, HAS_UNIX_MODE)
        && (entry.getWindowsAttributes() >>> 16 & UNIX_TYPE) == UNIX_LINK;
  }

  static boolean isReadOnly(SevenZArchiveEntry entry) {
    return has(entry, READ_ONLY) && !entry.isDirectory();
  }

  static boolean isHidden(SevenZArchiveEntry entry) {
    return has(entry, HIDDEN);
  }

  /** Returns null for an entry without a Unix mode. Set-user-id and its kin are left out. */
  static @Nullable Set<PosixFilePermission> permissions(SevenZArchiveEntry entry) {
    if (!has(entry, HAS_UNIX_MODE)) {
      return null;
    }
    Set<PosixFilePermission> permissions = EnumSet.noneOf(PosixFilePermission.class);
    for (PosixFilePermission permission : PosixFilePermission.values()) {
      if ((entry.getWindowsAttributes() >>> 16 & OWNER_READ >> permission.ordinal()) != 0) {
        permissions.add(permission);
      }
    }
    return permissions;
  }

  private static boolean has(SevenZArchiveEntry entry, int attribute) {
    return entry.getHasWindowsAttributes() && (entry.getWindowsAttributes() & attribute) != 0;
  }
}
