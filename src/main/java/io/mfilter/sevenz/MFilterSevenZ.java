package io.mfilter.sevenz;

import io.mfilter.MFilterOptions;
import io.mfilter.sevenz.bridge.Bridge;
import io.mfilter.sevenz.solid.SolidArchive;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZFile;
import org.apache.commons.compress.archivers.sevenz.SevenZMethod;
import org.apache.commons.compress.archivers.sevenz.SevenZMethodConfiguration;
import org.apache.commons.compress.archivers.sevenz.SevenZOutputFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.jspecify.annotations.Nullable;

/**
 * Lets the stock {@link SevenZOutputFile} and {@link SevenZFile} write and read filtered entries.
 *
 * <pre>{@code
 * out.setContentMethods(List.of(
 *     MFilterSevenZ.method(MFilterOptions.parse("mfilter:a1")),
 *     new SevenZMethodConfiguration(SevenZMethod.LZMA2)));
 *
 * MFilterSevenZ.register(); // enough for SevenZFile to read
 * }</pre>
 *
 * <p>7-Zip lists such entries but cannot extract them. Commons Compress has no public way to add a
 * method, so on the module path Java needs {@code --add-opens
 * org.apache.commons.compress/org.apache.commons.compress.archivers.sevenz=io.mfilter}.
 *
 * @since 1.0
 */
public final class MFilterSevenZ {
  private static final FilterCoder CODER = new FilterCoder();
  private static @Nullable SevenZMethod installed;

  private MFilterSevenZ() {}

  /**
   * Enables every {@link SevenZFile} to read filtered entries. A second call does nothing.
   *
   * @throws IllegalStateException if Commons Compress cannot be extended; it names the cure
   */
  public static void register() {
    install();
  }

  /**
   * Registers, and sets the threads, executor, memory limit, listener and ini file with which every
   * {@link SevenZFile} reads from now on. A lower memory limit of the archive's own still holds.
   *
   * @throws IllegalStateException if Commons Compress cannot be extended; it names the cure
   */
  public static void register(MFilterOptions options) {
    Objects.requireNonNull(options, "options");
    install();
    CODER.readWith(options);
  }

  /**
   * Registers, and returns the filter as a method to list before the compressor.
   *
   * @throws IllegalStateException if Commons Compress cannot be extended; it names the cure
   */
  public static SevenZMethodConfiguration method(MFilterOptions options) {
    return new SevenZMethodConfiguration(install(), Objects.requireNonNull(options, "options"));
  }

  /**
   * Returns an entry to put into another archive, with the name, times and attributes of one that
   * was read. The original will not do: its content methods show the filter as a null method, which
   * {@link SevenZOutputFile} cannot write. The copy takes the methods of its new archive.
   */
  public static SevenZArchiveEntry copyOf(SevenZArchiveEntry entry) {
    SevenZArchiveEntry copy = new SevenZArchiveEntry();
    copy.setName(entry.getName());
    copy.setDirectory(entry.isDirectory());
    copy.setAntiItem(entry.isAntiItem());
    copy.setCreationTime(entry.getHasCreationDate() ? entry.getCreationTime() : null);
    copy.setAccessTime(entry.getHasAccessDate() ? entry.getAccessTime() : null);
    copy.setLastModifiedTime(entry.getHasLastModifiedDate() ? entry.getLastModifiedTime() : null);
    copy.setHasWindowsAttributes(entry.getHasWindowsAttributes());
    copy.setWindowsAttributes(entry.getWindowsAttributes());
    return copy;
  }

  private static synchronized SevenZMethod install() {
    if (installed == null) {
      SevenZMethod method =
          Bridge.install("MFILTER", SolidArchive.methodId(), MFilterOptions.class, CODER);
      try {
        prove(method);
      } catch (IOException | RuntimeException | LinkageError e) {
        throw Bridge.unusable(e);
      }
      installed = method;
    }
    return installed;
  }

  /** Writes and reads a tiny archive, so that an unsuitable version fails before any real one. */
  private static void prove(SevenZMethod method) throws IOException {
    byte[] content = SolidArchive.methodId();
    SeekableInMemoryByteChannel written = new SeekableInMemoryByteChannel();
    byte[] archive;
    try (SevenZOutputFile out = new SevenZOutputFile(written)) {
      out.setContentMethods(
          List.of(new SevenZMethodConfiguration(method, MFilterOptions.defaults())));
      SevenZArchiveEntry entry = new SevenZArchiveEntry();
      entry.setName("proof");
      out.putArchiveEntry(entry);
      out.write(content);
      out.closeArchiveEntry();
      out.finish();
      archive = Arrays.copyOf(written.array(), (int) written.size());
    }
    try (SevenZFile in =
        SevenZFile.builder()
            .setSeekableByteChannel(new SeekableInMemoryByteChannel(archive))
            .get()) {
      if (!Arrays.equals(in.getInputStream(in.getNextEntry()).readAllBytes(), content)) {
        throw new IOException("a trial archive gave other bytes back");
      }
    }
  }
}
