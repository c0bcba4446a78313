package io.mfilter.sevenz;

import static io.mfilter.sevenz.Archives.entry;
import static io.mfilter.sevenz.Archives.put;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mfilter.MFilterOptions;
import io.mfilter.testing.Events;
import io.mfilter.testing.Peers;
import io.mfilter.testing.TestJpeg;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.MemoryLimitException;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZFile;
import org.apache.commons.compress.archivers.sevenz.SevenZMethod;
import org.apache.commons.compress.archivers.sevenz.SevenZMethodConfiguration;
import org.apache.commons.compress.archivers.sevenz.SevenZOutputFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;

class MFilterSevenZTest {
  private static final byte[] PHOTO = TestJpeg.photo(1);
  private static final FileTime TIME = FileTime.fromMillis(1_234_567_890_000L);
  private static final SevenZMethodConfiguration LZMA2 =
      new SevenZMethodConfiguration(SevenZMethod.LZMA2, 1 << 16);

  @TempDir Path folder;

  private SevenZOutputFile create(String name, String password) throws IOException {
    SevenZOutputFile out =
        new SevenZOutputFile(
            folder.resolve(name).toFile(), password == null ? null : password.toCharArray());
    out.setContentMethods(List.of(MFilterSevenZ.method(MFilterOptions.defaults()), LZMA2));
    return out;
  }

  private Path archiveOfPhoto() throws IOException {
    try (SevenZOutputFile out = create("photo.7z", null)) {
      SevenZArchiveEntry entry = entry("photo.jpg");
      entry.setLastModifiedTime(TIME);
      put(out, entry, PHOTO);
    }
    return folder.resolve("photo.7z");
  }

  @ParameterizedTest
  @NullSource
  @ValueSource(strings = "sesame")
  void stockClassesWriteAndReadIt(String password) throws IOException {
    try (SevenZOutputFile out = create("a.7z", password)) {
      put(out, entry("empty"), new byte[0]);
      put(out, entry("photo.jpg"), PHOTO);
    }
    Path archive = folder.resolve("a.7z");
    assertThat(Files.size(archive)).isLessThan(PHOTO.length * 9L / 10);
    Map<String, byte[]> back =
        Archives.read(SevenZFile.builder().setPath(archive).setPassword(password));
    assertThat(back).containsOnlyKeys("empty", "photo.jpg").containsEntry("photo.jpg", PHOTO);
    assertThat(back.get("empty")).isEmpty();
  }

  @Test
  void anEntryListsItsOwnMethodsCompressorFirst() throws IOException {
    Events events = new Events();
    try (SevenZOutputFile out = new SevenZOutputFile(folder.resolve("a.7z").toFile())) {
      SevenZArchiveEntry entry = entry("photo.jpg");
      entry.setContentMethods(
          LZMA2, MFilterSevenZ.method(MFilterOptions.builder().listener(events).build()));
      put(out, entry, PHOTO);
    }
    assertThat(events.regions)
        .singleElement()
        .matches(region -> region.applied() && region.offset() == 0);
    assertThat(Archives.read(folder.resolve("a.7z"))).containsEntry("photo.jpg", PHOTO);
  }

  /** The setter that takes KiB has another name before Commons Compress 1.28. */
  private static SevenZFile.Builder limited(SevenZFile.Builder archive, int kib)
      throws ReflectiveOperationException {
    Method setter;
    try {
      setter = SevenZFile.Builder.class.getMethod("setMaxMemoryLimitKiB", int.class);
    } catch (NoSuchMethodException e) {
      setter = SevenZFile.Builder.class.getMethod("setMaxMemoryLimitKb", int.class);
    }
    return (SevenZFile.Builder) setter.invoke(archive, kib);
  }

  @Test
  void theArchivesMemoryLimitHolds() throws Exception {
    byte[] large = TestJpeg.of(640, 480).bytes();
    try (SevenZOutputFile out = create("a.7z", null)) {
      put(out, entry("photo.jpg"), large);
    }
    SevenZFile.Builder archive = SevenZFile.builder().setPath(folder.resolve("a.7z"));
    assertThatThrownBy(() -> Archives.read(limited(archive, 600)))
        .isInstanceOf(MemoryLimitException.class)
        .hasCauseInstanceOf(io.mfilter.error.MemoryLimitException.class);
    assertThat(Archives.read(limited(archive, 64 << 10))).containsEntry("photo.jpg", large);
  }

  @Test
  void entriesAreCopiedThroughCopyOf() throws IOException {
    try (SevenZFile in = SevenZFile.builder().setPath(archiveOfPhoto()).get();
        SevenZOutputFile out = create("copy.7z", null)) {
      SevenZArchiveEntry read = in.getNextEntry();
      put(out, MFilterSevenZ.copyOf(read), in.getInputStream(read).readAllBytes());
    }
    assertThat(Archives.read(folder.resolve("copy.7z"))).containsEntry("photo.jpg", PHOTO);
    try (SevenZFile in = SevenZFile.builder().setPath(folder.resolve("copy.7z")).get()) {
      assertThat(in.getNextEntry().getLastModifiedTime()).isEqualTo(TIME);
    }
  }

  @Test
  void copyingAnEntryAsItIsFailsAtOnceAndNamesTheCure() throws IOException {
    try (SevenZFile in = SevenZFile.builder().setPath(archiveOfPhoto()).get();
        SevenZOutputFile out = create("copy.7z", null)) {
      SevenZArchiveEntry read = in.getNextEntry();
      out.putArchiveEntry(read);
      assertThatThrownBy(() -> out.write(PHOTO))
          .isInstanceOf(IOException.class)
          .hasMessageContaining("copyOf");
      out.closeArchiveEntry();
    }
  }

  @Test
  void otherUnknownMethodsStayUnsupported() throws IOException {
    Path text = Files.writeString(folder.resolve("text"), "some text, some text");
    Path archive = folder.resolve("ppmd.7z");
    assertThat(Peers.run("7zz", "a", "-m0=PPMd", archive, text).status()).isZero();
    assertThatThrownBy(() -> Archives.read(archive))
        .hasMessageStartingWith("Unsupported compression method [3, 4, 1]");
  }
}
