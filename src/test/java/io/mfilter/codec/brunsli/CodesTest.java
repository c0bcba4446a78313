package io.mfilter.codec.brunsli;

import static org.assertj.core.api.Assertions.assertThat;

import io.mfilter.io.ByteReader;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CodesTest {
  private final Random random = new Random(1);

  private static BitInput reread(BitOutput out) {
    return new BitInput(new ByteReader(out.align().toByteArray(), "test"));
  }

  /** Nearly equal counts are the hard case: rounding can leave the commonest a smaller share. */
  @Test
  void everyFittedDistributionCanBeStoredAndCodesAllItsSymbols() throws IOException {
    for (int trial = 0; trial < 5000; trial++) {
      int[] counts = new int[Magnitudes.SYMBOLS];
      int typical = 1 << random.nextInt(20);
      for (int used = 1 + random.nextInt(30); used > 0; used--) {
        counts[random.nextInt(counts.length)] =
            trial % 2 == 0 ? typical + random.nextInt(1 + typical / 16) : 1 << random.nextInt(24);
      }
      int[] shares = Distribution.fitting(counts);
      BitOutput out = new BitOutput();
      Distribution.write(out, shares);

      assertThat(Distribution.read(reread(out))).isEqualTo(shares);
      assertThat(Arrays.stream(shares).map(Integer::signum).toArray())
          .isEqualTo(Arrays.stream(counts).map(Integer::signum).toArray());
    }
  }

  @Test
  void contextMapsComeBack() throws IOException {
    for (int distributions : new int[] {1, 2, 3, 17, 256}) {
      int[] map = new int[3000];
      for (int i = 1; i < 2000; i++) {
        map[i] = random.nextInt(3) == 0 ? random.nextInt(distributions) : map[i - 1];
      }
      BitOutput out = new BitOutput();
      ContextMap.write(out, map, distributions);

      assertThat(ContextMap.read(reread(out), map.length, distributions)).isEqualTo(map);
    }
  }

  @Test
  void prefixCodesStayWithinTheirLongestLength() throws IOException {
    int[] counts = new int[24];
    Arrays.setAll(counts, symbol -> 1 << symbol);
    PrefixCode code = PrefixCode.fitting(counts, PrefixCode.LONGEST);
    BitOutput out = new BitOutput();
    PrefixCodeHeader.write(out, code);
    code.write(out, 0);
    code.write(out, 23);
    BitInput in = reread(out);
    PrefixCode stored = PrefixCodeHeader.read(in, counts.length);

    assertThat(stored.length(23)).isEqualTo(1);
    assertThat(new int[] {stored.read(in), stored.read(in)}).containsExactly(0, 23);
  }

  @Test
  void numbersOfEveryLengthComeBack() throws IOException {
    for (int value = 0; value < 1 << 16; value = 2 * value + 1) {
      BitOutput out = new BitOutput();
      out.writeNumber(value, 16);
      out.writeDigits(value, 8, 2);
      out.write(5, 3);
      BitInput in = reread(out);

      assertThat(new int[] {in.readNumber(16), in.readDigits(8, 2), in.read(3)})
          .containsExactly(value, value, 5);
    }
  }
}
