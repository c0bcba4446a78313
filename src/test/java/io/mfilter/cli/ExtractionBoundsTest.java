package io.mfilter.cli;

import static io.mfilter.testing.Samples.ascii;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.condition.OS.WINDOWS;

import io.mfilter.sevenz.Archives;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZMethod;
import org.apache.commons.compress.archivers.sevenz.SevenZOutputFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.io.TempDir;

/** Whatever an archive holds, the folder beside the target stays as it was. */
@DisabledOnOs(WINDOWS)
class ExtractionBoundsTest {
  private static final int LINK_ATTRIBUTES = 0xA1FF_8020;

  @TempDir Path folder;
  private Path target;
  private Path outside;
  private SevenZOutputFile archive;

  @BeforeEach
  void makeFolders() throws IOException {
    target = Files.createDirectory(folder.resolve("target"));
    outside = Files.createDirectory(folder.resolve("outside"));
    Files.writeString(outside.resolve("kept"), "kept");
    archive = new SevenZOutputFile(folder.resolve("a.7z").toFile());
    archive.setContentCompression(SevenZMethod.COPY);
  }

  @AfterEach
  void outsideIsUntouched() {
    assertThat(outside.toFile().list()).containsExactly("kept");
    assertThat(outside.resolve("kept")).hasContent("kept");
  }

  private void file(String name) throws IOException {
    Archives.put(archive, Archives.entry(name), ascii("new"));
  }

  private void link(String name, Object text) throws IOException {
    SevenZArchiveEntry entry = Archives.entry(name);
    entry.setHasWindowsAttributes(true);
    entry.setWindowsAttributes(LINK_ATTRIBUTES);
    Archives.put(archive, entry, ascii(text.toString()));
  }

  private CommandRun extract() throws IOException {
    archive.close();
    return CommandRun.of("x", folder.resolve("a.7z"), "-o", target, "-f");
  }

  @Test
  void namesThatClimbAreRefused() throws IOException {
    file("../outside/kept");
    file("a/../../outside/new");
    file("fine");
    CommandRun run = extract();
    assertThat(run.status()).isEqualTo(Main.FAILURE);
    assertThat(run.err().lines())
        .hasSize(2)
        .allMatch(line -> line.contains("leads out of the target"));
    assertThat(target.toFile().list()).containsExactly("fine");
  }

  @Test
  void anAbsoluteNameGoesBelowTheTarget() throws IOException {
    file(outside + "/kept");
    assertThat(extract().status()).isZero();
    assertThat(Path.of(target + "/" + outside + "/kept")).hasContent("new");
  }

  @Test
  void theArchivesOwnLinksAreNotFollowed() throws IOException {
    link("door", outside);
    file("door/kept");
    link("gate", "../outside");
    link("gate/new", "anything");
    assertThat(extract().err())
        .hasLineCount(2)
        .contains("door: not restored", "gate/new: not restored");
  }

  @Test
  void linksAlreadyThereAreNotFollowed() throws IOException {
    Files.createSymbolicLink(target.resolve("door"), outside);
    Files.createSymbolicLink(target.resolve("alias"), outside.resolve("kept"));
    Files.createLink(target.resolve("twin"), outside.resolve("kept"));
    file("door/kept");
    file("alias");
    file("twin");
    assertThat(extract().err()).hasLineCount(1).contains("door is a link");
    assertThat(target.resolve("alias")).hasContent("new");
    assertThat(target.resolve("twin")).hasContent("new");
  }

  @Test
  void senselessLinksAreRefused() throws IOException {
    link("long", "x".repeat(5000));
    link("nul", "a\0b");
    link(".", "elsewhere");
    assertThat(extract().err()).hasLineCount(3);
    assertThat(target).isEmptyDirectory();
  }
}
