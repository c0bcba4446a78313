package io.mfilter.format.raster;

import static io.mfilter.codec.predict.Packing.HIGH_FIRST;
import static io.mfilter.codec.predict.Packing.HIGH_FIRST_IN_WORDS;
import static io.mfilter.codec.predict.Packing.HIGH_FIRST_SPACED;
import static io.mfilter.codec.predict.Packing.LOW_FIRST;
import static io.mfilter.codec.predict.Packing.LOW_FIRST_SPACED;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;

import io.mfilter.codec.predict.Band;
import io.mfilter.codec.predict.BandSurvey;
import io.mfilter.codec.predict.Packing;
import io.mfilter.codec.predict.Plane;
import io.mfilter.io.ByteSource;
import io.mfilter.io.ByteWriter;
import io.mfilter.io.Bytes;
import io.mfilter.testing.Filtered;
import io.mfilter.testing.Peers;
import io.mfilter.testing.TestPicture;
import io.mfilter.testing.TestTiff;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Files built as each maker writes them. That dcraw reads the same samples shows them to be so. */
class CameraRawTest {
  private static final int WIDTH = 160;
  private static final int HEIGHT = 48;

  /** A camera that states {@code stated} bits, and stores samples in {@code stored}. */
  record Camera(
      String make, ByteOrder order, int compression, int stated, int stored, Packing packing) {
    TestPicture scene() {
      return TestPicture.mosaic(WIDTH, HEIGHT, Math.min(stated, stored)).map(stored, v -> v);
    }

    byte[] file() {
      return new TestTiff(order, false)
          .sensor(scene(), scene().rows(packing, 1))
          .tag(TestTiff.BITS, stated)
          .tag(TestTiff.COMPRESSION, compression)
          .text(TestTiff.MAKE, make)
          .text(TestTiff.MODEL, make + " 0")
          .page()
          .bytes();
    }
  }

  static Stream<Camera> cameras() {
    return Stream.of(
        new Camera("SONY", LITTLE_ENDIAN, 1, 14, 16, LOW_FIRST),
        new Camera("SONY", LITTLE_ENDIAN, 32767, 12, 12, LOW_FIRST),
        new Camera("Hasselblad", LITTLE_ENDIAN, 1, 16, 16, LOW_FIRST),
        new Camera("NIKON", BIG_ENDIAN, 1, 12, 12, HIGH_FIRST),
        new Camera("NIKON", BIG_ENDIAN, 1, 14, 16, HIGH_FIRST),
        new Camera("NIKON", BIG_ENDIAN, 34713, 12, 12, HIGH_FIRST_SPACED),
        new Camera("NIKON", LITTLE_ENDIAN, 34713, 12, 12, LOW_FIRST),
        new Camera("OLYMPUS", LITTLE_ENDIAN, 1, 12, 12, HIGH_FIRST_IN_WORDS),
        new Camera("OLYMPUS", LITTLE_ENDIAN, 1, 16, 12, LOW_FIRST_SPACED),
        new Camera("PENTAX", BIG_ENDIAN, 32773, 12, 12, HIGH_FIRST),
        new Camera("EPSON", BIG_ENDIAN, 32769, 12, 12, HIGH_FIRST_SPACED),
        new Camera("Mamiya", BIG_ENDIAN, 1, 12, 12, HIGH_FIRST),
        new Camera("SAMSUNG", LITTLE_ENDIAN, 32770, 12, 12, HIGH_FIRST),
        new Camera("Kodak", BIG_ENDIAN, 1, 12, 12, HIGH_FIRST));
  }

  @ParameterizedTest
  @MethodSource("cameras")
  void samplesAreUnpackedAndPredictedByColour(Camera camera) throws IOException {
    byte[] file = camera.file();
    Picture.Rows picture = (Picture.Rows) Tiff.start(ByteSource.of(file)).pictures().get(0);
    int from = (int) picture.offset();
    byte[] rows = Arrays.copyOfRange(file, from, from + (int) picture.length());
    Band band = BandSurvey.bestReading(rows, picture.layouts(), 1);
    List<Plane> planes = band.split(rows, new ByteWriter());

    assertThat(planes).hasSize(4);
    int[] samples = new int[WIDTH * HEIGHT];
    for (int at = 0; at < samples.length; at++) {
      int x = at % WIDTH;
      int y = at / WIDTH;
      samples[at] = planes.get(y % 2 * 2 + x % 2).samples()[y / 2 * (WIDTH / 2) + x / 2];
    }
    assertThat(samples).isEqualTo(camera.scene().samples);
    assertThat(Filtered.of(file).applied("delta")).hasSize(1);
  }

  @ParameterizedTest
  @MethodSource("cameras")
  void dcrawReadsTheSameSamples(Camera camera, @TempDir Path folder) throws IOException {
    Path file = Files.write(folder.resolve("raw"), camera.file());
    Peers.Result result = Peers.run("dcraw", "-E", "-4", "-t", "0", "-c", file);

    assertThat(result.err()).isEmpty();
    int[] samples = new int[WIDTH * HEIGHT];
    Arrays.setAll(
        samples, at -> Bytes.u16be(result.out(), result.out().length - 2 * (samples.length - at)));
    assertThat(samples).isEqualTo(camera.scene().samples);
  }
}
