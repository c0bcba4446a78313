package io.mfilter.cli;

import io.mfilter.error.CorruptDataException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZFile;

/**
 * The bytes of an archive's current entry, which end only if their length and checksum are right.
 */
final class EntryContent extends InputStream {
  private final SevenZFile archive;
  private final SevenZArchiveEntry entry;
  private final CRC32 checksum = new CRC32();
  private long remaining;

  /** The archive failed, and not what was done with its bytes. */
  static final class Unreadable extends IOException {
    private static final long serialVersionUID = 1L;

    Unreadable(Throwable cause) {
      super(cause);
    }
  }

  EntryContent(SevenZFile archive, SevenZArchiveEntry entry) {
    this.archive = archive;
    this.entry = entry;
    remaining = entry.getSize();
  }

  @Override
  public int read() throws IOException {
    byte[] single = new byte[1];
    return read(single, 0, 1) < 0 ? -1 : single[0] & 0xFF;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    try {
      if (remaining == 0) {
        if (entry.getHasCrc() && checksum.getValue() != entry.getCrcValue()) {
          throw new CorruptDataException("its checksum is wrong");
        }
        return -1;
      }
      int count = readArchive(bytes, offset, (int) Math.min(length, remaining));
      if (count < 0) {
        throw new CorruptDataException("it ends too early");
      }
      checksum.update(bytes, offset, count);
      remaining -= count;
      return count;
    } catch (IOException | RuntimeException e) {
      throw new Unreadable(e);
    }
  }

  private int readArchive(byte[] bytes, int offset, int length) throws IOException {
    try {
      return archive.read(bytes, offset, length);
    } catch (IOException e) {
      if (remaining < entry.getSize() || !entry.getHasCrc()) {
        throw e;
      }
      // The first read also ends the entry before, and fails once if that one's checksum is wrong.
      return archive.read(bytes, offset, length);
    }
  }
}
