package io.mfilter.codec.predict;

import static org.assertj.core.api.Assertions.assertThat;

import io.mfilter.io.ByteReader;
import io.mfilter.io.ByteWriter;
import io.mfilter.testing.Samples;
import io.mfilter.testing.TestPicture;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BandTest {
  @Test
  void anyBytesComeBackThroughAnyLayout() throws IOException {
    Random random = new Random(1);
    for (int trial = 0; trial < 400; trial++) {
      boolean mosaic = trial % 3 == 0;
      List<Integer> fields =
          random
              .ints(mosaic ? 1 : 1 + random.nextInt(5), 1, 17)
              .map(bits -> trialBits(bits, random))
              .boxed()
              .toList();
      int width = 2 + random.nextInt(40);
      int stride = width * 2 * fields.size() + random.nextInt(3);
      Packing packing = Packing.values()[random.nextInt(Packing.values().length)];
      RowLayout layout = new RowLayout(width, fields, packing, random.nextBoolean(), stride);
      Band band = new Band(layout, 3 + random.nextInt(9), mosaic ? 1 : 1 + trial % 2, mosaic);
      byte[] bytes = Samples.noise(band.length(), trial);

      ByteWriter out = new ByteWriter();
      ByteWriter spare = new ByteWriter();
      band.write(out);
      new ResidualCodec(band.split(bytes, spare)).encode(trial % 9, 200, out);

      ByteReader in = new ByteReader(out.toByteArray(), "band");
      assertThat(Band.read(in)).isEqualTo(band);
      List<Plane> planes = band.newPlanes();
      new ResidualCodec(planes).decode(in);
      assertThat(band.join(planes, new ByteReader(spare.toByteArray(), "spare"))).isEqualTo(bytes);
    }
  }

  @Test
  void surveyTellsMosaicsFromGreyPictures() {
    assertThat(survey(TestPicture.mosaic(64, 32, 16)).mosaic()).isTrue();
    assertThat(survey(TestPicture.photo(64, 32, 1, 16)).mosaic()).isFalse();
  }

  @Test
  void spacedValuesAreNumberedDensely() {
    TestPicture picture = TestPicture.photo(128, 64, 1, 10);
    assertThat(compacted(picture.map(16, v -> v << 6))).singleElement().returns(10, Plane::bits);
    assertThat(compacted(picture.map(16, v -> v))).singleElement().returns(16, Plane::bits);
    assertThat(compacted(picture.map(16, v -> 7))).isEmpty();
  }

  @Test
  void plainCostSeesRepeatsFarApart() {
    byte[] tile = Samples.noise(100_000, 1);
    assertThat(PlainCost.estimate(tile, 300)).isBetween(97_000L, 103_000L);
    assertThat(PlainCost.estimate(Samples.join(tile, tile, tile, tile), 300))
        .isBetween(90_000L, 160_000L);
  }

  /** Makes whole bytes, which have code of their own, as common as all other depths. */
  private static int trialBits(int bits, Random random) {
    return random.nextBoolean() ? bits : 8 + bits % 2 * 8;
  }

  private static Band survey(TestPicture picture) {
    RowLayout layout =
        new RowLayout(picture.width, List.of(16), Packing.LOW_FIRST, false, 2 * picture.width);
    return BandSurvey.bestReading(picture.rows(Packing.LOW_FIRST, 1), List.of(layout), 1);
  }

  private static List<Plane> compacted(TestPicture picture) {
    List<Plane> planes =
        survey(picture).split(picture.rows(Packing.LOW_FIRST, 1), new ByteWriter());
    return ValueMap.compact(planes, new ByteWriter());
  }
}
