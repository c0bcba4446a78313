package io.mfilter.codec.lepton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mfilter.error.CorruptDataException;
import io.mfilter.error.MemoryLimitException;
import io.mfilter.error.UnsupportedDataException;
import io.mfilter.io.Bytes;
import io.mfilter.testing.TestJpeg;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DamageTest {
  private static final int MUTATIONS = 600;

  static Stream<byte[]> pictures() {
    byte[] restarts = TestJpeg.of(72, 56).optimisedTables().restartInterval(3).bytes();
    return Stream.of(
        restarts,
        Arrays.copyOf(restarts, restarts.length - 100),
        TestJpeg.of(72, 56).progressive().bytes());
  }

  private static byte[] mutated(byte[] bytes, Random random) {
    byte[] copy = bytes.clone();
    for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
      int at = random.nextInt(copy.length);
      copy[at] =
          (byte) (random.nextBoolean() ? random.nextInt() : copy[at] ^ 1 << random.nextInt(8));
    }
    return copy;
  }

  /** Half of the changes are made behind the header's checksum. */
  @ParameterizedTest(name = "{index}")
  @MethodSource("pictures")
  void aChangedFileIsRefusedOrKeepsItsStatedLength(byte[] jpeg) throws IOException {
    Random random = new Random(jpeg.length);
    byte[] lepton = Leptons.encode(jpeg);
    LeptonFile file = Leptons.parse(lepton);
    byte[] sections = file.sections().toBytes(3);
    int refused = 0;
    for (int trial = 0; trial < MUTATIONS; trial++) {
      byte[] changed =
          trial % 2 == 0 ? mutated(lepton, random) : Leptons.write(file, mutated(sections, random));
      try {
        assertThat(Leptons.decode(changed)).hasSize(Bytes.i32le(changed, 20));
      } catch (IOException e) {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(MUTATIONS / 2);
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("pictures")
  void aChangedJpegIsRefusedOrComesBack(byte[] jpeg) throws IOException {
    Random random = new Random(jpeg.length);
    int taken = 0;
    for (int trial = 0; trial < MUTATIONS; trial++) {
      byte[] changed = mutated(jpeg, random);
      byte[] lepton;
      try {
        lepton = Leptons.encode(changed);
      } catch (IOException refused) {
        continue;
      }
      assertThat(Leptons.decode(lepton)).as("trial %d", trial).isEqualTo(changed);
      taken++;
    }
    assertThat(taken).isGreaterThan(MUTATIONS / 10);
  }

  @Test
  void refusesAFileThatIsCutAnywhere() throws IOException {
    byte[] lepton = Leptons.encode(TestJpeg.of(40, 40).bytes());

    for (int length = 0; length < lepton.length; length++) {
      byte[] cut = Arrays.copyOf(lepton, length);
      assertThatThrownBy(() -> Leptons.decode(cut)).isInstanceOf(CorruptDataException.class);
    }
  }

  @Test
  void worksOutTheMemoryFromTheHeader() throws IOException {
    LeptonFile file = Leptons.parse(Leptons.encode(TestJpeg.photo(1)));
    byte[] headers = file.sections().markerSegments;
    Bytes.put32be(headers, TestJpeg.indexOf(headers, 0xC0) + 5, 20_000 << 16 | 20_000);

    assertThatThrownBy(() -> Leptons.decode(Leptons.write(file, file.sections().toBytes(3))))
        .isInstanceOf(MemoryLimitException.class);
  }

  @Test
  void needsMemoryOnlyForTheRowsThatACutOffPictureHas() throws IOException {
    byte[] whole = TestJpeg.photo(1);
    byte[] jpeg = Arrays.copyOf(whole, whole.length - 1000);
    Bytes.put32be(jpeg, TestJpeg.indexOf(jpeg, 0xC0) + 5, 20_000 << 16 | 20_000);

    assertThat(Leptons.decode(Leptons.encode(jpeg))).isEqualTo(jpeg);
  }

  @Test
  void refusesAHeaderThatExpandsBeyondTheJpeg() throws IOException {
    LeptonFile file = Leptons.parse(Leptons.encode(TestJpeg.photo(1)));
    file.sections().tail = new byte[1 << 20];

    assertThatThrownBy(() -> Leptons.decode(Leptons.write(file, file.sections().toBytes(3))))
        .hasMessage("damaged Lepton file: its header is longer than the JPEG");
  }

  @Test
  void namesAVersionThatItDoesNotRead() throws IOException {
    byte[] lepton = Leptons.encode(TestJpeg.photo(1));
    lepton[2] = 3;

    assertThatThrownBy(() -> Leptons.decode(lepton))
        .isInstanceOf(UnsupportedDataException.class)
        .hasMessage("Lepton version 3 is not supported");
  }
}
