package io.mfilter.transform.delta;

import static io.mfilter.testing.Samples.ascii;
import static io.mfilter.testing.Samples.join;
import static io.mfilter.testing.Samples.noise;
import static io.mfilter.testing.TestPicture.photo;
import static org.assertj.core.api.Assertions.assertThat;

import io.mfilter.MFilterOptions;
import io.mfilter.spi.RegionReport;
import io.mfilter.testing.Corpus;
import io.mfilter.testing.Filtered;
import io.mfilter.testing.TestJpeg;
import io.mfilter.testing.TestPicture;
import io.mfilter.testing.TestTiff;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tukaani.xz.FinishableWrapperOutputStream;
import org.tukaani.xz.LZMA2Options;

class DeltaTransformTest {
  private static final TestPicture PHOTO = photo(96, 64, 3, 8);
  private static final int PIXEL_BYTES = 96 * 64 * 3;

  @ParameterizedTest
  @MethodSource("io.mfilter.transform.delta.Forms#all")
  void everyFormIsFoundAtAnyOffsetAndShrinks(Forms.Form form) throws IOException {
    byte[] input = join(noise(37, 1), form.file(), noise(11, 2));
    Filtered standard = Filtered.of(input);
    Filtered modelled = Filtered.of(input, "x9");

    for (Filtered filtered : List.of(standard, modelled)) {
      assertThat(filtered.applied("delta"))
          .singleElement()
          .returns(form.format(), RegionReport::format)
          .returns((long) form.pixelBytes(), RegionReport::length);
    }
    assertThat(compressed(standard.stream())).isLessThan(compressed(input));
    assertThat(compressed(modelled.stream())).isLessThanOrEqualTo(compressed(standard.stream()));
  }

  @Test
  void eachForcedPredictorIsUsedAndTheChoiceBeatsThemAll() throws IOException {
    byte[] file = PHOTO.pnm();
    int chosen = compressed(Filtered.of(file).stream());
    Set<Integer> sizes = new HashSet<>();
    for (int number = 1; number <= 8; number++) {
      sizes.add(compressed(Filtered.of(file, "pb" + number).stream()));
    }
    assertThat(sizes).hasSize(8).allMatch(size -> size > chosen);
  }

  @Test
  void screenshotsAreLeftToTheCompressorButModelledAtLevel9() throws IOException {
    byte[] file = TestPicture.screenshot(320, 200, 40).bmp(40, false);

    assertThat(reasons(file)).containsExactly("prediction would not make it smaller");
    assertThat(Filtered.of(file, "x9").stream().length).isLessThan(compressed(file) * 3 / 4);
  }

  @Test
  void whatCannotBePredictedPassesWithAReason() throws IOException {
    byte[] runLength = PHOTO.bmp(40, false);
    runLength[30] = 1;
    assertThat(reasons(runLength)).containsExactly("its pixels are compressed");
    assertThat(reasons(photo(96, 64, 1, 4).bmp(40, false)))
        .containsExactly("its samples have fewer than 8 bits");
    assertThat(reasons(tiff().tag(TestTiff.COMPRESSION, 5).page().bytes()))
        .containsExactly("its pixels are compressed");
    assertThat(reasons(tiff().tag(TestTiff.STRIP_LENGTHS, 9, 9, 9, 9).page().bytes()))
        .containsExactly("its strips are too short for uncompressed pixels");
    assertThat(reasons(tiff().tag(TestTiff.PHOTOMETRIC, 6).page().bytes()))
        .singleElement()
        .asString()
        .contains("subsampled");
    assertThat(reasons(photo(8, 8, 3, 8).pnm())).containsExactly("too small to gain");
    assertThat(reasons(ascii("P6 2000000000 2000000000 255 pixels")))
        .containsExactly("a row is longer than 8 MiB");
    assertThat(reasons(ascii("II*\0\0\0\0\177 and nothing more")))
        .singleElement()
        .asString()
        .contains("look-ahead limit");
    assertThat(reasons(ascii("P3\n2 1\n255\n1 2 3 4 5 6\n"))).isEmpty();
  }

  @Test
  void severalPicturesInOneFileAreAllTaken() throws IOException {
    byte[] pages = tiff().page().strips(PHOTO, 64, true).child().tiles(PHOTO, 32).page().bytes();
    assertThat(lengths(pages)).containsExactly(PIXEL_BYTES, PIXEL_BYTES, PIXEL_BYTES);
    assertThat(lengths(join(PHOTO.pnm(), PHOTO.pnm()))).containsExactly(PIXEL_BYTES, PIXEL_BYTES);
  }

  @Test
  void stripsMayBeOutOfOrderRepeatedOrFarApart() throws IOException {
    int strip = PIXEL_BYTES / 4;
    byte[] shuffled =
        tiff().tag(TestTiff.STRIP_OFFSETS, 8 + 2 * strip, 8, 8 + strip, 8).page().bytes();
    assertThat(lengths(shuffled)).containsExactly(3 * strip);
    assertThat(lengths(TestTiff.little().gaps(5000).strips(PHOTO, 32, false).page().bytes()))
        .containsExactly(2 * strip, 2 * strip);
  }

  @Test
  void aDirectoryThatListsItselfEndsTheWalk() throws IOException {
    byte[] file = tiff().page().bytes();
    System.arraycopy(file, 4, file, file.length - 4, 4);
    assertThat(lengths(file)).containsExactly(PIXEL_BYTES);
  }

  @Test
  void aPreviewInARawFileGoesToTheJpegTransform() throws IOException {
    byte[] file =
        TestTiff.little()
            .bytes(TestJpeg.photo(1))
            .strips(TestPicture.mosaic(96, 64, 12), 64, false)
            .page()
            .bytes();
    assertThat(Filtered.of(file).regions())
        .filteredOn(RegionReport::applied)
        .map(RegionReport::transform)
        .containsExactly("jpeg", "delta");
  }

  @Test
  void aCutOffPictureIsPredictedAsFarAsItGoes() throws IOException {
    assertThat(lengths(Arrays.copyOf(PHOTO.bmp(40, false), 54 + 288 * 40 + 100)))
        .containsExactly(288 * 40);
    assertThat(lengths(Arrays.copyOf(PHOTO.tga(2), 20 + 288 * 40 + 100))).containsExactly(288 * 40);
    assertThat(lengths(Arrays.copyOf(PHOTO.bmp(40, false), 100))).isEmpty();
  }

  @Test
  void aCutOffPictureStopsAtTheNextTarMember() throws IOException {
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(archive)) {
      for (byte[] file : List.of(Arrays.copyOf(PHOTO.bmp(40, false), 10_240), PHOTO.pnm())) {
        TarArchiveEntry entry = new TarArchiveEntry("picture" + file.length);
        entry.setSize(file.length);
        tar.putArchiveEntry(entry);
        tar.write(file);
        tar.closeArchiveEntry();
      }
    }
    assertThat(lengths(archive.toByteArray())).containsExactly(288 * 35, PIXEL_BYTES);
  }

  @Test
  void aTgaHeaderSwallowsNoOtherFile() throws IOException {
    byte[] header = Arrays.copyOf(photo(200, 200, 3, 8).tga(2), 20);
    byte[] cutOff = Arrays.copyOf(PHOTO.tga(2), 20 + 288 * 40 + 100);

    assertThat(formats(join(header, PHOTO.pnm(), TestJpeg.photo(1))))
        .containsExactly("PPM", "JPEG");
    assertThat(formats(join(cutOff, TestJpeg.photo(1)))).containsExactly("TGA", "JPEG");
    byte[] overlapped = TestTiff.little().bytes(cutOff).strips(PHOTO, 64, false).page().bytes();
    assertThat(formats(overlapped)).containsExactly("TIFF");
  }

  @Test
  void aPictureIsFoundAfterAFloodOfFalseHeaders() throws IOException {
    ByteArrayOutputStream flood = new ByteArrayOutputStream();
    for (byte[] unit :
        List.of(ascii("P5 #"), ascii("II*\0\10\0\0\0\0\1"), Arrays.copyOf(PHOTO.tga(2), 18))) {
      for (int i = 0; i < 20_000; i++) {
        flood.writeBytes(unit);
      }
    }
    byte[] input =
        join(
            flood.toByteArray(),
            noise(1 << 17, 1),
            PHOTO.pnm(),
            PHOTO.tga(2),
            tiff().page().bytes());
    assertThat(formats(input)).endsWith("PPM", "TGA", "TIFF");
  }

  @Test
  void pagesBeyondTheFirstStageAreFoundWhateverTheThreads() throws IOException {
    TestPicture large = photo(1500, 1500, 1, 8);
    TestTiff tiff = TestTiff.little().strips(large, 1500, false).page();
    byte[] file = tiff.strips(PHOTO, 16, false).bytes(new byte[17 << 20]).page().bytes();

    Filtered single = Filtered.of(file, MFilterOptions.builder().threads(1).build());
    assertThat(single.applied("delta"))
        .map(RegionReport::length)
        .containsExactly(2_250_000L, (long) PIXEL_BYTES);
    assertThat(Filtered.of(file, MFilterOptions.builder().threads(3).build()).stream())
        .isEqualTo(single.stream());
  }

  @Test
  void realFormsComeBack() throws IOException {
    for (Path file : Corpus.files("raster-forms")) {
      List<RegionReport> applied = Filtered.of(Files.readAllBytes(file)).applied("delta");
      if (file.getFileName().toString().matches(".*(house|hopper|chdk|nikon-d1|rgb-contig).*")) {
        assertThat(applied).as(file.toString()).isNotEmpty();
      }
    }
  }

  private static TestTiff tiff() {
    return TestTiff.little().strips(PHOTO, 16, false);
  }

  private static List<String> reasons(byte[] input) throws IOException {
    return Filtered.of(input).regions().stream().map(RegionReport::reason).toList();
  }

  private static List<String> formats(byte[] input) throws IOException {
    return Filtered.of(input).regions().stream()
        .filter(RegionReport::applied)
        .map(RegionReport::format)
        .toList();
  }

  private static List<Integer> lengths(byte[] input) throws IOException {
    return Filtered.of(input).applied("delta").stream()
        .map(region -> (int) region.length())
        .toList();
  }

  private static int compressed(byte[] bytes) throws IOException {
    LZMA2Options options = new LZMA2Options();
    options.setDictSize(Math.max(bytes.length, LZMA2Options.DICT_SIZE_MIN));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (var lzma = options.getOutputStream(new FinishableWrapperOutputStream(out))) {
      lzma.write(bytes);
    }
    return out.size();
  }
}
