package io.mfilter.transform.jpeg;

import static io.mfilter.testing.Samples.noise;
import static io.mfilter.testing.TestJpeg.bytesOf;
import static io.mfilter.testing.TestJpeg.photo;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.mfilter.spi.RegionReport;
import io.mfilter.spi.Window;
import io.mfilter.testing.Filtered;
import io.mfilter.testing.Samples;
import io.mfilter.testing.TestJpeg;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class JpegDetectorTest {
  @Test
  void walksPastTheThumbnailToTheRealEnd() throws IOException {
    byte[] thumbnail = photo(2);
    byte[] main = TestJpeg.of(320, 240).progressive().thumbnail(thumbnail).bytes();
    byte[] preview = photo(3);

    Filtered filtered =
        Filtered.of(Samples.join(noise(77, 1), main, noise(5, 1), preview, noise(3000, 1)));

    assertThat(filtered.applied("jpeg"))
        .extracting(RegionReport::depth, region -> (int) region.length())
        .containsExactly(
            tuple(0, main.length), tuple(1, thumbnail.length), tuple(0, preview.length));
    assertThat(filtered.regions().get(0).offset()).isEqualTo(77);
  }

  static List<byte[]> foreignData() {
    byte[] text = "A line of text.\n".repeat(2000).getBytes(StandardCharsets.US_ASCII);
    return List.of(new byte[0], new byte[1024], text, noise(40_000, 1));
  }

  @ParameterizedTest
  @MethodSource("foreignData")
  void aCutOffPictureStopsShortOfWhatFollows(byte[] foreign) throws IOException {
    byte[] cut = Arrays.copyOf(TestJpeg.of(640, 480).bytes(), 20_000);

    List<RegionReport> regions = Filtered.of(Samples.join(cut, foreign, photo(2))).applied("jpeg");

    assertThat(regions).hasSize(2);
    assertThat(regions.get(0).length()).isBetween(18_000L, 20_000L);
    assertThat(regions.get(1).offset()).isEqualTo(cut.length + foreign.length);
  }

  @Test
  void aHeaderThatClaimsMoreThanIsLeftIsPlain() throws IOException {
    byte[] file = photo(1);
    for (int length = 0; length < 630; length += 7) {
      assertThat(Filtered.of(Arrays.copyOf(file, length)).applied("jpeg")).isEmpty();
    }
  }

  @Test
  void findsAPictureWithHundredsOfSegments() throws IOException {
    TestJpeg picture = TestJpeg.of(320, 240);
    for (int i = 0; i < 300; i++) {
      picture.metadata(0xE2, new byte[20]);
    }

    assertThat(Filtered.of(picture.bytes()).applied("jpeg")).hasSize(1);
  }

  @Test
  void chainsOfFalseSignaturesCostAFewStepsEach() throws IOException {
    // Each comment holds the next start marker, so every walk could run to the end.
    byte[] flood = repeat(bytesOf(0xFF, 0xFE, 0, 4, 0xFF, 0xD8), 50_000);
    ArrayWindow window = new ArrayWindow(flood);
    JpegDetector detector = new JpegDetector(new JpegEncoder(List.of()));

    for (window.position = 4; window.position < flood.length; window.position += 6) {
      assertThat(detector.detect(window)).isEmpty();
    }

    assertThat(window.reaches).isLessThan(20L * flood.length);
    assertThat(Filtered.of(Samples.join(flood, new byte[8], photo(1))).applied("jpeg")).hasSize(1);
  }

  @Test
  void aScanSharedByManyHeadersIsWalkedAFewTimes() {
    byte[] file = TestJpeg.insert(photo(1), 2, repeat(bytesOf(0xFF, 0xFE, 0, 4, 0xFF, 0xD8), 30));
    ArrayWindow window = new ArrayWindow(file);
    JpegDetector detector = new JpegDetector(new JpegEncoder(List.of()));
    int found = 0;

    for (window.position = 0; window.position < 180; window.position += 6) {
      found += detector.detect(window).size();
    }

    assertThat(found).isBetween(1, 6);
  }

  private static byte[] repeat(byte[] bytes, int times) {
    return Samples.join(Collections.nCopies(times, bytes).toArray(byte[][]::new));
  }

  private static final class ArrayWindow implements Window {
    private final byte[] bytes;
    int position;
    long reaches;

    ArrayWindow(byte[] bytes) {
      this.bytes = bytes;
    }

    @Override
    public int reach(long wanted) {
      reaches++;
      return (int) Math.min(wanted, bytes.length - position);
    }

    @Override
    public byte[] array() {
      return bytes;
    }

    @Override
    public int offset() {
      return position;
    }

    @Override
    public int limit() {
      return Integer.MAX_VALUE;
    }

    @Override
    public long position() {
      return position;
    }

    @Override
    public long unclaimed() {
      return Long.MAX_VALUE;
    }
  }
}
