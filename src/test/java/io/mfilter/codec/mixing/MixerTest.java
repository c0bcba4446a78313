package io.mfilter.codec.mixing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class MixerTest {
  @Test
  void logisticTablesFollowTheFormulas() {
    for (int logit = -4000; logit <= 4000; logit++) {
      double exact = 65536 / (1 + Math.exp(-logit / 256.0));
      assertThat((double) Logistic.squash(logit))
          .isBetween(1.0, 65535.0)
          .isCloseTo(exact, within(1.0));
    }
    for (int probability = 8; probability < 65536; probability += 16) {
      double exact = 256 * Math.log(probability / (65536.0 - probability));
      assertThat((double) Logistic.stretch(probability)).isCloseTo(exact, within(17.0));
    }
  }

  @Test
  void estimatesAverageAndNeverBecomeCertain() {
    BitEstimates estimates = new BitEstimates(3, 255);
    for (int i = 0; i < 20_000; i++) {
      estimates.update(0, 0);
      estimates.update(1, 1);
      estimates.update(2, i % 4 == 0 ? 1 : 0);
    }
    assertThat(estimates.probability(0)).isEqualTo(1);
    assertThat(estimates.probability(1)).isBetween(65530, 65535);
    assertThat(estimates.probability(2)).isCloseTo(16384, within(300));
    assertThat(estimates.count(2)).isEqualTo(255);
  }

  @Test
  void learnsWhichInputToTrust() {
    Random random = new Random(1);
    Mixer mixer = new Mixer(2, 1, 500);
    RangeCoder coder = RangeCoder.encoder(0);
    for (int i = 0; i < 8000; i++) {
      int bit = random.nextInt(2);
      mixer.input(0, random.nextInt(1001) - 500);
      mixer.input(1, bit == 1 ? 300 : -300);
      mixer.code(coder, 0, bit);
    }
    assertThat(coder.finish().length).isLessThan(100);
  }
}
