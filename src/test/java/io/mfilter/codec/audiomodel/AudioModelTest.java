package io.mfilter.codec.audiomodel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mfilter.error.CorruptDataException;
import io.mfilter.io.ByteReader;
import io.mfilter.testing.Filtered;
import io.mfilter.testing.TestAudio;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AudioModelTest {
  /** A resonance, driven by noise that takes exactly {@code noiseBits} for each sample. */
  private static int[] ringing(int frames, int channels, int noiseBits) {
    Random random = new Random(frames);
    int[] samples = new int[frames * channels];
    for (int i = 2 * channels; i < samples.length; i++) {
      long carried = (30L * samples[i - channels] - 15L * samples[i - 2 * channels]) / 16;
      samples[i] = (int) carried + (random.nextInt() >> (32 - noiseBits));
    }
    return samples;
  }

  private static int[] samples(int count, IntUnaryOperator byIndex) {
    return IntStream.range(0, count).map(byIndex).toArray();
  }

  private static int[] decode(byte[] code, int count, int channels) throws CorruptDataException {
    return AudioModel.decode(new ByteReader(code, "audio"), count, channels);
  }

  /** Returns the bits spent on each sample. */
  private static double roundTrip(int[] samples, int channels) throws IOException {
    byte[] code = AudioModel.encode(samples.clone(), channels);
    assertThat(Arrays.mismatch(decode(code, samples.length, channels), samples)).isEqualTo(-1);
    return 8.0 * code.length / samples.length;
  }

  @ParameterizedTest
  @CsvSource({"1, 3", "2, 8", "3, 16", "6, 12", "2, 26"})
  void comesCloseToTheEntropy(int channels, int noiseBits) throws IOException {
    assertThat(roundTrip(ringing(8000, channels, noiseBits), channels) - noiseBits)
        .isBetween(0.0, 0.5);
  }

  @Test
  void restoresEveryShortLength() throws IOException {
    for (int frames = 1; frames < 300; frames += 1 + frames / 8) {
      assertThat(roundTrip(ringing(frames, 3, 9), 3) * frames * 3 / 8).isLessThan(30 + 5 * frames);
    }
  }

  @Test
  void restoresExtremes() throws IOException {
    Random random = new Random(1);
    assertThat(roundTrip(samples(6000, i -> random.nextInt()), 2)).isLessThan(33);
    assertThat(roundTrip(samples(6000, i -> Integer.MIN_VALUE - i / 2 % 2), 2)).isLessThan(4);
    assertThat(roundTrip(samples(6000, i -> random.nextInt(2) << 31), 1)).isLessThan(1.2);
    assertThat(roundTrip(samples(30_000, i -> Integer.MIN_VALUE - (i % 7001 == 0 ? 1 : 0)), 1))
        .isLessThan(2);
  }

  @Test
  void spendsNextToNothingOnSilence() throws IOException {
    assertThat(roundTrip(samples(60_000, i -> 77), 3)).isLessThan(0.003);
    assertThat(roundTrip(samples(60_000, i -> i == 0 ? 1 : 0), 2)).isLessThan(0.01);
  }

  @Test
  void spendsNothingOnBitsThatNeverChange() throws IOException {
    int[] sound = ringing(8000, 2, 8);
    assertThat(roundTrip(samples(sound.length, i -> sound[i] << 8 | 0x80), 2))
        .isEqualTo(roundTrip(sound, 2));
  }

  @Test
  void spendsLittleOnAChannelThatCopiesTheOther() throws IOException {
    int[] sound = ringing(20_000, 1, 10);
    assertThat(roundTrip(samples(40_000, i -> sound[i / 2]), 2)).isLessThan(5.4);
  }

  @Test
  void findsRepeatsEvenAtAnotherLevel() throws IOException {
    int[] bar = ringing(5001, 2, 10);
    assertThat(roundTrip(samples(4 * bar.length, i -> bar[i % bar.length]), 2)).isLessThan(3);
    assertThat(
            roundTrip(samples(2 * bar.length, i -> bar[i % bar.length] / (1 + i / bar.length)), 2))
        .isLessThan(7.5);
  }

  @Test
  void refusesDamageOrDecodesItWithoutFailing() {
    int[] bar = ringing(600, 2, 6);
    byte[] good = AudioModel.encode(samples(2400, i -> bar[i % bar.length]), 2);
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 400; trial++) {
      byte[] bad = good.clone();
      bad[random.nextInt(trial % 4 == 0 ? 12 : bad.length)] ^= (byte) (1 + random.nextInt(255));
      try {
        decode(bad, 2400, 2);
      } catch (CorruptDataException e) {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(350);
    assertThatThrownBy(() -> decode(Arrays.copyOf(good, 100), 4_000_000, 2))
        .isInstanceOf(CorruptDataException.class);
  }

  /** The decoder repeats the encoder's arithmetic, so any change to it loses old archives. */
  @Test
  void writesTheSameBytesOnEveryMachine() {
    int[] bar = ringing(15_000, 3, 7);
    int[] sound = samples(120_000, i -> i / 9000 == 7 ? 0 : bar[i % bar.length] * (1 + i / 80_000));
    CRC32 checksum = new CRC32();
    checksum.update(AudioModel.encode(sound, 3));
    assertThat(checksum.getValue()).isEqualTo(2052047207L);
  }

  @Test
  void isWhatX9UsesForIntegerSamples() throws IOException {
    byte[] wav = TestAudio.wav(TestAudio.stereo(1, 30_000));
    Filtered strong = Filtered.of(wav, "x9");
    assertThat(strong.applied("wav")).hasSize(1);
    assertThat(strong.stream().length).isLessThan(Filtered.of(wav).stream().length);

    byte[] floats =
        TestAudio.wav(TestAudio.format(3, 2, 4, 32), TestAudio.floats(1, 5000, 2, 1, false));
    assertThat(Filtered.of(floats, "x9").stream()).isEqualTo(Filtered.of(floats).stream());
  }
}
