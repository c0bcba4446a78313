package io.mfilter.transform.jpeg;

import static io.mfilter.testing.TestJpeg.indexOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.mfilter.MFilterOptions;
import io.mfilter.codec.jpeg.Jpeg;
import io.mfilter.codec.jpeg.JpegReader;
import io.mfilter.codec.jpeg.Marker;
import io.mfilter.spi.RegionReport;
import io.mfilter.testing.Corpus;
import io.mfilter.testing.Filtered;
import io.mfilter.testing.Samples;
import io.mfilter.testing.TestJpeg;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class JpegTransformTest {
  static Stream<Arguments> oddFiles() {
    return OddJpegs.all().entrySet().stream()
        .map(file -> Named.of(file.getKey(), file.getValue()))
        .flatMap(file -> Stream.of("a0", "a1", "x9").map(spec -> Arguments.of(file, spec)));
  }

  @ParameterizedTest(name = "{0}, {1}")
  @MethodSource("oddFiles")
  void recompressesAndRestores(byte[] file, String spec) throws IOException {
    Filtered filtered = Filtered.of(file, spec);

    assertThat(filtered.applied("jpeg")).as("%s", filtered.regions()).hasSize(1);
    assertThat(filtered.applied("jpeg").get(0).length()).isGreaterThan(file.length * 8L / 10);
    assertThat(filtered.stream().length).isLessThan(file.length);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a0", "a1"})
  void recompressesRealVariants(String spec) throws IOException {
    for (Path file : Corpus.files("jpeg-forms")) {
      long size = Files.size(file);
      if (size > 8192
          && size < 130_000
          && !file.toString().matches(".*(12-bit|lossless|motion).*")) {
        assertThat(Filtered.of(Files.readAllBytes(file), spec).applied("jpeg"))
            .as("%s", file)
            .isNotEmpty();
      }
    }
  }

  @Test
  void damageCostsLittleMoreThanItsOwnBytes() throws IOException {
    byte[] file = TestJpeg.of(640, 480).bytes();
    int intact = Filtered.of(file).stream().length;
    byte[] noise = new byte[512];
    new Random(3).nextBytes(noise);
    System.arraycopy(noise, 0, file, 2000, noise.length);

    assertThat(Filtered.of(file).stream().length).isLessThan(intact + 2000);
  }

  @Test
  void refinementsOfADamagedScanAreKeptAsBytes() throws IOException {
    byte[] file = TestJpeg.of(640, 480).progressive().bytes();
    Arrays.fill(file, file.length / 4, file.length / 4 + 500, (byte) 0x55);

    Jpeg jpeg = new JpegReader(file, 0, file.length).read();

    assertThat(jpeg.scans()).anyMatch(scan -> scan.band().refines() && !scan.intact());
    assertThat(jpeg.scans())
        .allMatch(scan -> !scan.band().refines() || scan.stretches().size() < 20);
    assertThat(Filtered.of(file).applied("jpeg")).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a0", "a1", "x9"})
  void aPictureIsStoredOnceWhateverItsMetadata(String spec) throws IOException {
    for (TestJpeg picture : new TestJpeg[] {photo(), photo().withoutHuffmanTables()}) {
      byte[] first = picture.bytes();
      byte[] second = picture.metadata(Marker.COM, new byte[30]).bytes();

      assertThat(Filtered.of(Samples.join(first, second), spec).stream().length)
          .isLessThan(Filtered.of(first, spec).stream().length + 800);
    }
  }

  @ParameterizedTest
  @CsvSource({"0xC9, 8, arithmetic", "0xC3, 8, lossless", "0xC1, 12, 12-bit"})
  void otherCodingsPassThroughButTheirThumbnailsDoNot(int marker, int precision, String reason)
      throws IOException {
    byte[] file = TestJpeg.photo(1);
    int header = indexOf(file, Marker.SOF_BASELINE);
    file[header + 1] = (byte) marker;
    file[header + 4] = (byte) precision;
    file = TestJpeg.insert(file, 2, TestJpeg.segment(0xE1, TestJpeg.photo(2)));

    Filtered filtered = Filtered.of(file);

    assertThat(filtered.regions()).extracting(RegionReport::applied).containsExactly(false, true);
    assertThat(filtered.regions().get(0).reason()).contains(reason);
  }

  @Test
  void aTinyPictureIsLeft() throws IOException {
    assertLeft(Filtered.of(TestJpeg.of(16, 16).bytes()), "too small");
  }

  @Test
  void aRepeatingPatternIsLeftToTheCompressor() throws IOException {
    TestJpeg tiled =
        TestJpeg.of(640, 480)
            .sampling(0x11)
            .edit(
                all -> Arrays.setAll(new int[all[0].length], i -> all[0][i] = all[0][i % 19_200]));

    assertLeft(Filtered.of(tiled.bytes()), "repetitive");
  }

  @Test
  void aPictureOverTheMemoryLimitIsLeft() throws IOException {
    byte[] file = TestJpeg.photo(1);
    int size = indexOf(file, Marker.SOF_BASELINE) + 5;
    Arrays.fill(file, size, size + 4, (byte) 0x4E);
    byte[] scan = Arrays.copyOfRange(file, file.length - 9000, file.length - 2);
    for (int i = 0; i < 15; i++) {
      file = TestJpeg.insert(file, file.length - 2, scan);
    }

    MFilterOptions options = MFilterOptions.builder().memoryLimit(64 << 20).build();

    assertLeft(Filtered.of(file, options), "memory limit");
  }

  @Test
  void mutantsComeBackWithoutVerification() throws IOException {
    Random random = new Random(4);
    int recompressed = 0;
    for (TestJpeg picture : new TestJpeg[] {small(), small().progressive().restartInterval(40)}) {
      byte[] file = picture.bytes();
      for (int trial = 0; trial < 90; trial++) {
        byte[] mutant = file.clone();
        mutant[random.nextInt(trial % 2 == 0 ? 620 : file.length)] = (byte) random.nextInt();
        MFilterOptions options = MFilterOptions.parse(new String[] {"a0", "a1", "x9"}[trial % 3]);
        recompressed +=
            Filtered.of(mutant, options.toBuilder().verify(false).build()).applied("jpeg").size();
      }
    }
    assertThat(recompressed).isGreaterThan(90);
  }

  private static TestJpeg photo() {
    return TestJpeg.of(320, 240);
  }

  private static TestJpeg small() {
    return TestJpeg.of(240, 160);
  }

  private static void assertLeft(Filtered filtered, String reason) {
    assertThat(filtered.regions()).hasSize(1);
    assertThat(filtered.regions().get(0).applied()).isFalse();
    assertThat(filtered.regions().get(0).reason()).contains(reason);
  }
}
