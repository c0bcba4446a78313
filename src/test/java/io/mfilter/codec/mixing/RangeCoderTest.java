package io.mfilter.codec.mixing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class RangeCoderTest {
  /**
   * Codes a seeded mix of skewed bits, surprises and raw fields; returns how many came out wrong.
   */
  private static int exercise(RangeCoder coder, long seed, int steps) {
    Random random = new Random(seed);
    int wrong = 0;
    for (int i = 0; i < steps; i++) {
      int kind = random.nextInt(4);
      int count = kind == 0 ? random.nextInt(33) : 1;
      int value = (int) ((random.nextBoolean() ? -1 : random.nextLong()) & ((1L << count) - 1));
      int given = coder.decoding() ? 0 : value;
      int probability = kind == 1 ? 1 : kind == 2 ? 65535 : 1 + random.nextInt(65535);
      int coded = kind == 0 ? coder.codeBits(given, count) : coder.code(given, probability);
      wrong += coded == value ? 0 : 1;
    }
    return wrong;
  }

  @Test
  void readsWhatItWroteAndUsesExactlyItsInput() {
    for (int steps = 0; steps < 600; steps++) {
      RangeCoder encoder = RangeCoder.encoder(0);
      assertThat(exercise(encoder, steps, steps)).isZero();
      byte[] bytes = encoder.finish();
      RangeCoder decoder = RangeCoder.decoder(bytes, 0, bytes.length);
      assertThat(exercise(decoder, steps, steps)).isZero();
      assertThat(decoder.atEnd()).isTrue();
      assertThat(decoder.overran()).isFalse();
    }
  }

  @Test
  void codesSymbolsBySlots() {
    int total = (1 << 24) - 3;
    int[] starts = new Random(2).ints(2000, 0, total - 2).toArray();
    RangeCoder encoder = RangeCoder.encoder(0);
    for (int start : starts) {
      encoder.divide(total);
      encoder.narrow(start, start + 1 + start % 3);
    }
    byte[] bytes = encoder.finish();
    RangeCoder decoder = RangeCoder.decoder(bytes, 0, bytes.length);
    for (int start : starts) {
      assertThat(decoder.divide(total)).isBetween(start, start + start % 3);
      decoder.narrow(start, start + 1 + start % 3);
    }
    assertThat(decoder.atEnd()).isTrue();
  }

  @Test
  void costsTheEntropy() {
    RangeCoder encoder = RangeCoder.encoder(0);
    for (int i = 0; i < 160_000; i++) {
      encoder.code(i % 16 == 0 ? 1 : 0, 4096);
    }
    double bits = 10_000 * 4 + 150_000 * Math.log(16 / 15.0) / Math.log(2);
    assertThat(encoder.finish().length - bits / 8).isBetween(0.0, 4.0);
  }

  @Test
  void noticesThatRandomInputRunsOut() {
    Random random = new Random(1);
    for (int length = 0; length < 200; length++) {
      byte[] bytes = new byte[length];
      random.nextBytes(bytes);
      RangeCoder decoder = RangeCoder.decoder(bytes, 0, length);
      exercise(decoder, length, 2000);
      assertThat(decoder.overran()).isTrue();
    }
  }
}
