package io.mfilter.codec.jpegmodel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mfilter.brunsli.Brunsli;
import io.mfilter.codec.jpeg.Component;
import io.mfilter.codec.jpeg.Frame;
import io.mfilter.codec.jpeg.JpegReader;
import io.mfilter.codec.jpeg.Marker;
import io.mfilter.error.CorruptDataException;
import io.mfilter.testing.Corpus;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;

class CoefficientModelTest {
  private static final int[] ALL_SAMPLINGS = {0x22, 0x11, 0x11, 0x21};

  private final Random random = new Random(1);

  /** Returns a blank frame. Each sampling is the horizontal and the vertical factor in hex. */
  private static Frame frame(int width, int height, IntUnaryOperator quantisers, int... samplings)
      throws IOException {
    List<Component> components = new ArrayList<>();
    for (int sampling : samplings) {
      Component component = new Component(components.size(), sampling >> 4, sampling & 15, 0);
      Arrays.setAll(component.quantisers(), quantisers);
      components.add(component);
    }
    Frame frame = new Frame(Marker.SOF_BASELINE, width, height, components);
    frame.allocate();
    return frame;
  }

  private static Frame ordinary(int width, int height, int... samplings) throws IOException {
    return frame(width, height, position -> 2 + position / 3, samplings);
  }

  /** Sets each coefficient from its position. */
  private static Frame fill(Frame frame, IntUnaryOperator values) {
    for (Component component : frame.components()) {
      short[] coefficients = component.coefficients();
      for (int i = 0; i < coefficients.length; i++) {
        coefficients[i] = (short) values.applyAsInt(i % 64);
      }
    }
    return frame;
  }

  private int fading(int position) {
    return (random.nextInt(401) - 200) / (1 << random.nextInt(6) + position % 8 + position / 8);
  }

  /** Decodes into the frame itself, after clearing it. */
  private static byte[] assertRoundTrip(Frame frame) throws IOException {
    List<short[]> original =
        frame.components().stream().map(component -> component.coefficients().clone()).toList();
    byte[] coded = CoefficientModel.encode(frame);
    frame.allocate();
    CoefficientModel.decode(coded, 0, coded.length, frame);
    for (int i = 0; i < original.size(); i++) {
      assertThat(frame.components().get(i).coefficients()).isEqualTo(original.get(i));
    }
    return coded;
  }

  @Test
  void everyLayoutComesBack() throws IOException {
    int[][] layouts = {
      {0x11},
      {0x11, 0x11, 0x11},
      {0x12, 0x11, 0x11},
      {0x11, 0x22},
      {0x43, 0x32, 0xF1},
      ALL_SAMPLINGS
    };
    for (int[] samplings : layouts) {
      for (int[] size : new int[][] {{1, 1}, {8, 70}, {70, 8}, {50, 41}}) {
        assertRoundTrip(fill(ordinary(size[0], size[1], samplings), this::fading));
      }
    }
  }

  @Test
  void extremeValuesAndQuantisersComeBack() throws IOException {
    IntUnaryOperator[] quantisers = {i -> 1, i -> 65535, i -> i == 1 || i == 8 ? 1 : 65535};
    IntUnaryOperator[] values = {
      i -> Short.MIN_VALUE,
      i -> random.nextInt(),
      i -> random.nextBoolean() ? Short.MIN_VALUE : Short.MAX_VALUE,
      i -> random.nextInt(40) == 0 ? Short.MAX_VALUE : 0,
      i -> i == 63 ? 1 : 0
    };
    for (IntUnaryOperator steps : quantisers) {
      for (IntUnaryOperator value : values) {
        assertRoundTrip(fill(frame(64, 48, steps, ALL_SAMPLINGS), value));
      }
    }
  }

  @Test
  void aBlankPictureCostsNextToNothing() throws IOException {
    assertThat(assertRoundTrip(ordinary(1000, 1000, 0x22, 0x11, 0x11))).hasSizeLessThan(100);
  }

  /** Released frames must decode for ever: if this fails, the change needs a new codec id. */
  @Test
  void theFormatIsFrozen() throws IOException {
    CRC32 crc = new CRC32();
    crc.update(assertRoundTrip(fill(ordinary(200, 120, ALL_SAMPLINGS), this::fading)));
    crc.update(assertRoundTrip(fill(ordinary(40, 40, 0x11, 0x11, 0x11), i -> random.nextInt())));

    assertThat(crc.getValue()).isEqualTo(1237729222L);
  }

  @Test
  void aSmallPhotoGainsOnBrunsli() throws IOException {
    byte[] jpeg = Files.readAllBytes(Corpus.path("jpeg-bench/nikon-coolpix-hillside.jpg"));
    Frame frame = new JpegReader(jpeg, 0, jpeg.length).read().frame();

    assertThat(assertRoundTrip(frame)).hasSizeLessThan(Brunsli.encode(jpeg).length * 9 / 10);
  }

  @Test
  void refusesDataOfAnotherLength() throws IOException {
    byte[] coded = CoefficientModel.encode(fill(ordinary(64, 64, 0x11), this::fading));
    byte[] longer = Arrays.copyOf(coded, coded.length + 1);

    assertThatThrownBy(() -> CoefficientModel.decode(coded, 0, 9, ordinary(64, 4000, 0x11)))
        .hasMessageContaining("ends too early");
    assertThatThrownBy(
            () -> CoefficientModel.decode(longer, 0, longer.length, ordinary(64, 64, 0x11)))
        .hasMessageContaining("left over");
  }

  @Test
  void damageEndsInAnErrorOrSomePicture() throws IOException {
    byte[] coded = CoefficientModel.encode(fill(ordinary(32, 32, ALL_SAMPLINGS), this::fading));
    int trials = 300;
    int refused = 0;
    for (int trial = 0; trial < trials; trial++) {
      byte[] damaged = coded.clone();
      damaged[random.nextInt(damaged.length)] ^= (byte) (1 + random.nextInt(255));
      try {
        CoefficientModel.decode(damaged, 0, damaged.length, ordinary(32, 32, ALL_SAMPLINGS));
      } catch (CorruptDataException expected) {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(trials / 2);
  }
}
