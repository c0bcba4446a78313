package io.mfilter.transform.jpeg.external;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mfilter.MFilterOptions;
import io.mfilter.MFilterOutputStream;
import io.mfilter.cli.CommandRun;
import io.mfilter.error.CorruptDataException;
import io.mfilter.error.UnsupportedDataException;
import io.mfilter.io.ByteReader;
import io.mfilter.testing.Filtered;
import io.mfilter.testing.Golden;
import io.mfilter.testing.Peers;
import io.mfilter.testing.Samples;
import io.mfilter.testing.TestJpeg;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExternalPackerTest {
  private static final byte[] JPEG = TestJpeg.photo(1);

  @TempDir Path folder;
  private Path journal;

  @BeforeEach
  void startJournal() throws IOException {
    journal = Files.createFile(folder.resolve("runs; $HOME & more"));
  }

  @AfterEach
  void nothingIsLeftBehind() throws IOException {
    for (String run : Files.readAllLines(journal)) {
      String[] pidAndFolder = run.split(" ", 2);
      assertThat(ProcessHandle.of(Long.parseLong(pidAndFolder[0]))).isEmpty();
      assertThat(Path.of(pidAndFolder[1])).doesNotExist();
    }
  }

  private MFilterOptions options(String... lines) throws IOException {
    Path ini = Files.write(folder.resolve("MFilter7z.ini"), Arrays.asList(lines));
    return MFilterOptions.builder().jpegMethod(2).iniFile(ini).build();
  }

  private MFilterOptions standIn(String encode, String decode) throws IOException {
    return options(
        "[2]",
        "Ext=zz",
        "Encode=" + StandInPacker.command(journal, encode),
        "Decode=" + StandInPacker.command(journal, decode));
  }

  private static byte[] unpack(byte[] payload, MFilterOptions options) throws IOException {
    return ExternalPacker.unpack(new ByteReader(payload, "payload"), JPEG.length, options);
  }

  @Test
  void storesOnlyTheNumberAndTheExtension() throws IOException {
    MFilterOptions options = standIn("pack \"%1\" \"%2\"", "unpack %1 %2");

    byte[] payload = ExternalPacker.configured(options).pack(JPEG);

    assertThat(payload).startsWith(2, 2, 'z', 'z');
    assertThat(new InflaterInputStream(new ByteArrayInputStream(payload, 4, payload.length)))
        .hasBinaryContent(JPEG);
    assertThat(unpack(payload, options)).isEqualTo(JPEG);
    assertThat(Files.readAllLines(journal)).hasSize(3).doesNotHaveDuplicates();
  }

  @Test
  void restoresTheFrozenStream() throws IOException {
    Path frozen = Golden.FOLDER.resolve("external");
    Files.copy(frozen.resolve("what-the-packer-restores.jpg"), Path.of(journal + ".stash"));
    byte[] stream = Files.readAllBytes(frozen.resolve("jpeg-zero-padding.jpg.a2"));

    assertThat(Filtered.restore(stream, standIn("stash %1 %2", "fetch %1 %2")))
        .isEqualTo(Golden.inputs("jpeg-zero-padding").get(0));
  }

  @Test
  void prefersThePipe() throws IOException {
    MFilterOptions options =
        options(
            "[2]",
            "Ext=.zz",
            "Encode=" + StandInPacker.command(journal, "pack %1 %2"),
            "Decode=" + StandInPacker.command(journal, "fail"),
            "PipeDecode=" + StandInPacker.command(journal, "unpack"));

    assertThat(unpack(ExternalPacker.configured(options).pack(JPEG), options)).isEqualTo(JPEG);
  }

  @Test
  void runsTheRealPackJpg() throws IOException {
    Peers.assumeInstalled("packJPG");
    MFilterOptions options =
        options("[2]", "Encode=packJPG -np \"%1\"", "Decode=packJPG -np \"%1\"", "Ext=PJG");

    byte[] payload = ExternalPacker.configured(options).pack(JPEG);

    assertThat(payload.length).isLessThan(JPEG.length * 9 / 10);
    assertThat(unpack(payload, options)).isEqualTo(JPEG);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fail | unpack | (Encode) ended with status 3: unknown action\\u001b[2J",
        "ask | unpack | wrote no .zz file: Press Enter -1",
        "swell %1 %2 | unpack | (Encode) wrote more than",
        "pack %1 %2 | garble %1 %2 | restores other bytes"
      })
  void saysHowThePackerFailed(String encode, String decode, String message) throws IOException {
    ExternalPacker packer = ExternalPacker.configured(standIn(encode, decode));

    assertThatThrownBy(() -> packer.pack(JPEG))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aStreamNeedsItsPackerAtBothEnds() throws IOException {
    Filtered filtered = Filtered.of(JPEG, standIn("stash %1 %2", "fetch %1 %2"));
    MFilterOptions without = options("[3]");

    assertThat(filtered.warnings()).isEmpty();
    assertThatThrownBy(() -> Filtered.restore(filtered.stream(), without))
        .hasMessageContaining("section [2]");
    assertThatThrownBy(() -> new MFilterOutputStream(OutputStream.nullOutputStream(), without))
        .hasMessageContaining("section [2]");
  }

  @Test
  void brunsliTakesAPictureOnWhichThePackerFails() throws IOException {
    Filtered filtered = Filtered.of(JPEG, standIn("fail", "fail"));

    assertThat(filtered.warnings()).singleElement().asString().contains("Brunsli", "status 3");
    assertThat(filtered.stream()).isEqualTo(Filtered.of(JPEG).stream());
  }

  @Test
  void brunsliTakesALargePictureOnWhichThePackerGainsNothing() throws IOException {
    byte[] large = TestJpeg.of(800, 600).bytes();
    Filtered filtered = Filtered.of(large, standIn("copy %1 %2", "copy %1 %2"));

    assertThat(large).hasSizeGreaterThan(32 << 10);
    assertThat(filtered.applied("jpeg")).hasSize(1);
    assertThat(filtered.stream()).isEqualTo(Filtered.of(large).stream());
  }

  @Test
  void theCommandArchivesWithThePackerOfItsIni() throws IOException {
    byte[] photo = TestJpeg.of(200, 150).metadata(0xFE, Samples.ascii("a comment")).bytes();
    Path file = Files.write(folder.resolve("photo.jpg"), photo);
    Path archive = folder.resolve("photos.7z");
    Path out = folder.resolve("out");
    Path ini = standIn("stash %1 %2", "fetch %1 %2").iniFile().orElseThrow();
    Path empty = Files.createFile(folder.resolve("empty.ini"));

    CommandRun refused = CommandRun.of("a", archive, file, "-m", "a2", "--ini", empty);
    assertThat(refused.status()).isNotZero();
    assertThat(refused.err()).contains("empty.ini", "section [2]");
    assertThat(archive).doesNotExist();

    assertThat(CommandRun.of("a", archive, file, "-m", "a2", "--ini", ini).status()).isZero();
    assertThat(Path.of(journal + ".stash")).content(ISO_8859_1).doesNotContain("a comment");

    CommandRun stranded = CommandRun.of("x", archive, "-o", out, "--ini", empty);
    assertThat(stranded.status()).isNotZero();
    assertThat(stranded.err()).contains(".zz", "section [2]");
    assertThat(out.resolve("photo.jpg")).doesNotExist();

    assertThat(CommandRun.of("x", archive, "-o", out, "--ini", ini).status()).isZero();
    assertThat(out.resolve("photo.jpg")).hasBinaryContent(photo);
  }

  @Test
  void stopsAPackerThatOverrunsItsTime() throws IOException {
    String hang = StandInPacker.command(journal, "hang");
    ExternalPacker packer =
        ExternalPacker.configured(
            options("[2]", "Ext=zz", "Timeout=1", "Encode=" + hang, "Decode=" + hang));

    assertThatThrownBy(() -> packer.pack(JPEG)).hasMessageEndingWith("did not end within 1 s");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[3],Ext=zz | needs a section [2]",
        "[2],Decode=x | section [2] has no Ext line",
        "[2],Ext=zz,Encode=x | section [2] has no Decode line",
        "[2],Ext=../zz | line 2: Ext must be a file extension",
        "[2],Ext=zz. | line 2: Ext must be a file extension",
        "[2],Ext=JPG | line 2: Ext must be a file extension",
        "[2],Ext=zz,Decode=no-such-packer.exe | line 3: cannot find the program \"no-such-packer.exe\""
      })
  void namesWhatIsNotConfigured(String lines, String message) throws IOException {
    MFilterOptions options = options(lines.split(","));

    assertThatThrownBy(() -> ExternalPacker.configured(options))
        .isInstanceOf(UnsupportedDataException.class)
        .hasMessageContainingAll("MFilter7z.ini", message);
  }

  @Test
  void runsNothingForAPayloadOfAnotherPacker() throws IOException {
    MFilterOptions options = standIn("pack", "unpack");

    assertThatThrownBy(() -> unpack(new byte[] {7, 2, 'z', 'z'}, options))
        .hasMessageContainingAll(".zz", "section [7]");
    assertThatThrownBy(() -> unpack(new byte[] {2, 2, 'y', 'y'}, options))
        .hasMessageContaining("Ext=yy as [2]");
    assertThatThrownBy(() -> unpack(new byte[] {2, 3, '.', '.', '/'}, options))
        .isInstanceOf(CorruptDataException.class);
    assertThat(journal).isEmptyFile();
  }
}
