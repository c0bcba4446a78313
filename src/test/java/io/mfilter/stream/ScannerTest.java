package io.mfilter.stream;

import static io.mfilter.testing.Samples.ascii;
import static io.mfilter.testing.Samples.join;
import static io.mfilter.testing.Samples.noise;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.mfilter.error.UnsupportedDataException;
import io.mfilter.spi.Detector;
import io.mfilter.spi.Encoded;
import io.mfilter.spi.Region;
import io.mfilter.spi.RegionReport;
import io.mfilter.spi.Texture;
import io.mfilter.spi.Window;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ScannerTest {
  /** Makes blocks and the look-ahead 16 KiB, so that small inputs have many edges. */
  private static final long SMALL_MEMORY = 64 << 10;

  private static final int SMALL_BLOCK = 16 << 10;

  /** A header that points to a directory, which lists regions anywhere in the file. */
  private static final Toy DIRECTORY =
      new Toy("dir-", ScannerTest::readDirectory, (payload, inner) -> payload);

  private static List<Region> readDirectory(Window window) {
    int directory = window.reach(8) < 8 ? -1 : Toy.number(window, 4);
    if (directory < 0 || window.reach(directory + 8) < directory + 8) {
      return List.of();
    }
    return List.of(copy(Toy.number(window, directory)), copy(Toy.number(window, directory + 4)));
  }

  private static Region copy(long offset) {
    return Region.whole(offset, 100, "strip", (bytes, c) -> new Encoded(bytes, Texture.GENERAL));
  }

  @Test
  void findsARegionWhereverABlocksEdgeCutsIt() throws IOException {
    Rig rig = new Rig(Toy.STORED);
    rig.options.memoryLimit(SMALL_MEMORY);
    for (int start = SMALL_BLOCK - 30; start < SMALL_BLOCK + 3; start++) {
      rig.roundTrip(join(new byte[start], Toy.STORED.file(noise(20, 1)), new byte[50]));

      assertThat(rig.events.regions)
          .extracting(RegionReport::offset, RegionReport::applied)
          .containsExactly(tuple(start + 8L, true));
    }
  }

  @Test
  void looksBeyondABlockForADirectoryAndScansBetweenItsRegions() throws IOException {
    int gap = 9 << 20;
    byte[] between = Toy.STORED.file(noise(192, 1));
    byte[] file =
        join(
            ascii("dir-"),
            Toy.number(308 + gap),
            new byte[100],
            between,
            new byte[gap],
            Toy.number(5000),
            Toy.number(8));
    Rig rig = new Rig(DIRECTORY, Toy.STORED);

    rig.roundTrip(file);

    assertThat(rig.events.regions)
        .extracting(RegionReport::transform, RegionReport::offset)
        .containsExactly(tuple("dir-", 8L), tuple("pay-", 116L), tuple("dir-", 5000L));
  }

  @Test
  void dropsRegionsThatOverlapOrLiePastTheEnd() throws IOException {
    Rig rig = new Rig(DIRECTORY);
    byte[] start = join(ascii("dir-"), Toy.number(8), Toy.number(20));

    rig.roundTrip(join(start, Toy.number(70), new byte[300]));
    assertThat(rig.events.regions).extracting(RegionReport::offset).containsExactly(20L);

    rig.roundTrip(join(start, Toy.number(280), new byte[300]));
    assertThat(rig.events.regions).extracting(RegionReport::offset).containsExactly(20L);
  }

  @Test
  void scansInnerBytesDownToAFixedDepth() throws IOException {
    byte[] file = noise(200, 1);
    for (int i = 0; i < 12; i++) {
      file = Toy.boxed(file);
    }
    Rig rig = new Rig(Toy.NESTING);

    rig.roundTrip(file);

    assertThat(rig.events.regions)
        .extracting(RegionReport::depth)
        .containsExactly(0, 1, 2, 3, 4, 5, 6, 7);
  }

  @Test
  void scansADeclinedPieceForOtherRegions() throws IOException {
    Toy declining =
        Toy.of(
            "nope",
            (bytes, context) -> {
              throw new UnsupportedDataException("not worth it");
            },
            (payload, inner) -> payload);
    Rig rig = new Rig(declining, Toy.STORED);

    rig.roundTrip(declining.file(join(new byte[2], Toy.STORED.file(noise(300, 1)))));

    assertThat(rig.events.regions)
        .extracting(RegionReport::offset, RegionReport::depth, RegionReport::reason)
        .containsExactly(tuple(8L, 0, "not worth it"), tuple(18L, 0, null));
    assertThat(rig.events.warnings).isEmpty();
  }

  @Test
  void findsDataWithoutASignature() throws IOException {
    Detector searching =
        new Detector() {
          @Override
          public int search(Window window, int span) {
            int at = 0;
            while (at < span && window.array()[window.offset() + at] != '#') {
              at++;
            }
            return at;
          }

          @Override
          public List<Region> detect(Window window) {
            return window.reach(2) == 2 && window.array()[window.offset() + 1] == '!'
                ? List.of(copy(0))
                : List.of();
          }
        };
    Rig rig = new Rig(new Toy("none", searching, (payload, inner) -> payload));
    rig.options.memoryLimit(SMALL_MEMORY);

    rig.roundTrip(join(ascii("###!"), new byte[40_000], ascii("#!"), new byte[100], ascii("#")));

    assertThat(rig.events.regions).extracting(RegionReport::offset).containsExactly(2L, 40_004L);
  }

  @Test
  void repeatsFewCallsWhenEverySignatureLooksFarAhead() throws IOException {
    AtomicInteger calls = new AtomicInteger();
    Detector greedy =
        window -> {
          calls.incrementAndGet();
          window.reach(Long.MAX_VALUE);
          return List.of();
        };
    Rig rig = new Rig(new Toy("look", greedy, (payload, inner) -> payload));
    rig.options.memoryLimit(SMALL_MEMORY);

    rig.roundTrip(ascii("look".repeat(100_000)));

    assertThat(calls.get()).isBetween(100_000, 100_030);
  }

  @Property(seed = "1", tries = 30)
  void theStreamDependsOnNeitherThreadsNorWriteSizes(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    ByteArrayOutputStream input = new ByteArrayOutputStream();
    for (int i = 0; i < 40; i++) {
      byte[] body = noise(1 + random.nextInt(9) * 1000, random.nextInt(2));
      byte[][] kinds = {body, Toy.STORED.file(body), Toy.boxed(Toy.STORED.file(body))};
      byte[] part = kinds[random.nextInt(kinds.length)];
      input.write(part, 0, random.nextInt(8) == 0 ? part.length / 2 : part.length);
    }
    Rig rig = new Rig(Toy.STORED, Toy.NESTING);
    rig.options.memoryLimit(SMALL_MEMORY).threads(1);
    byte[] expected = rig.roundTrip(input.toByteArray());
    List<RegionReport> expectedRegions = rig.events.regions;

    rig.options.threads(3);
    rig.writeSize = 1 + random.nextInt(5000);

    assertThat(rig.roundTrip(input.toByteArray())).isEqualTo(expected);
    assertThat(rig.events.regions).isNotEmpty().isEqualTo(expectedRegions);
  }
}
