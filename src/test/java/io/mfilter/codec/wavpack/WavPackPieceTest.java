package io.mfilter.codec.wavpack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mfilter.error.CorruptDataException;
import io.mfilter.testing.Peers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class WavPackPieceTest {
  private static final SampleLayout CD = new SampleLayout(SampleType.SIGNED, 2, 2, false);

  static List<SampleLayout> layouts() {
    List<SampleLayout> layouts = new ArrayList<>();
    for (int bytes = 1; bytes <= 4; bytes++) {
      layouts.add(new SampleLayout(SampleType.SIGNED, bytes, bytes, bytes % 2 == 0));
      layouts.add(new SampleLayout(SampleType.UNSIGNED, bytes, 5 - bytes, bytes % 2 == 1));
    }
    layouts.add(new SampleLayout(SampleType.FLOAT, 4, 2, true));
    layouts.add(new SampleLayout(SampleType.DSD_LSB_FIRST, 1, 2, false));
    layouts.add(new SampleLayout(SampleType.DSD_MSB_FIRST, 1, 21, false));
    return layouts;
  }

  private static byte[] tone(int frames) {
    int[] samples = new int[2 * frames];
    Arrays.setAll(samples, i -> (int) (9000 * StrictMath.sin(i * 0.01)));
    byte[] bytes = new byte[4 * frames];
    CD.pack(samples, 0, bytes, 0, samples.length);
    return bytes;
  }

  private static byte[] decode(byte[] stream, int length) throws IOException {
    byte[] bytes = new byte[length];
    WavPackPiece.decode(stream, 0, stream.length, CD, bytes, 0, length);
    return bytes;
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void anyBytesComeBack(SampleLayout layout) throws IOException {
    int length = 777 * layout.frameBytes();
    byte[] source = new byte[3 + length];
    new Random(length).nextBytes(source);
    byte[] stream = WavPackPiece.encode(source, 3, length, layout, -5, -1);
    byte[] target = Arrays.copyOf(Arrays.copyOf(source, 3), source.length);
    WavPackPiece.decode(stream, 0, stream.length, layout, target, 3, length);
    assertThat(target).isEqualTo(source);
  }

  @Test
  void layoutsGiveSignedSamplesInTimeOrder() {
    byte[] bytes = {(byte) 0x80, 0x01, 0x02};
    assertThat(first(SampleType.SIGNED, 3, true, bytes)).isEqualTo(0xff800102);
    assertThat(first(SampleType.SIGNED, 3, false, bytes)).isEqualTo(0x020180);
    assertThat(first(SampleType.UNSIGNED, 2, true, bytes)).isEqualTo(1);
    assertThat(first(SampleType.DSD_LSB_FIRST, 1, false, bytes)).isEqualTo(1);
  }

  private static int first(SampleType type, int width, boolean bigEndian, byte[] bytes) {
    int[] sample = new int[1];
    new SampleLayout(type, width, 1, bigEndian).unpack(bytes, 0, sample, 0, 1);
    return sample[0];
  }

  @Test
  void wvunpackReadsAPiece(@TempDir Path folder) throws IOException {
    byte[] source = tone(70000);
    byte[] stream = WavPackPiece.encode(source, 0, source.length, CD, 44100, 3);
    assertThat(stream.length).isLessThan(source.length / 4);
    Path file = Files.write(folder.resolve("piece.wv"), stream);
    assertThat(Peers.run("wvunpack", "-q", "--raw", file, "-o", "-").out()).isEqualTo(source);
  }

  @Test
  void everyChangeOrCutIsRefused() throws IOException {
    byte[] stream = WavPackPiece.encode(tone(200), 0, 800, CD, 44100, 3);
    assertThat(decode(stream, 800)).isEqualTo(tone(200));
    assertThatThrownBy(() -> decode(stream, 796)).hasMessageContaining("more samples");
    assertThatThrownBy(() -> decode(stream, 804)).hasMessageContaining("instead of 804");
    for (int at = 0; at < stream.length; at++) {
      byte[] cut = Arrays.copyOf(stream, at);
      byte[] changed = stream.clone();
      changed[at] ^= (byte) (1 << (at % 8));
      assertThatThrownBy(() -> decode(cut, 800)).isInstanceOf(CorruptDataException.class);
      assertThatThrownBy(() -> decode(changed, 800)).isInstanceOf(CorruptDataException.class);
    }
  }
}
