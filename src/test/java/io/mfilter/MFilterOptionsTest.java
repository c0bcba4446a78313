package io.mfilter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MFilterOptionsTest {
  @ParameterizedTest
  @CsvSource({
    "'', mfilter",
    "mfilter, mfilter",
    "f=mfilter, mfilter",
    "F=MFilter:A1:C128M, mfilter:a1:c128m",
    "a=1, mfilter:a1",
    "x9:o1:lp=50:pb5, mfilter:pb5:lp50:o1:x9",
    "c8m:a0:x5, mfilter",
    "c24, mfilter:c16m",
    "c9000k, mfilter:c9000k",
    "c10000001, mfilter:c10000001b"
  })
  void readsThePluginsSyntax(String spec, String canonical) {
    assertThat(MFilterOptions.parse(spec)).hasToString(canonical);
  }

  @ParameterizedTest
  @CsvSource({
    "c7m, 8m to 128m",
    "c129m, 8m to 128m",
    "c9999999999g, 8m to 128m",
    "pb9, 0 to 8",
    "lp0, number of lines",
    "x7, 5 or 9",
    "o2, 0 or 1",
    "a1m, takes a unit",
    "a9999999999, too large",
    "q1, 'the keys are c, a'",
    "a1:a0, twice",
    "a1::x9, expected a key",
    "f=lzma, expected a key"
  })
  void namesWhatIsWrong(String spec, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MFilterOptions.parse(spec))
        .withMessageContaining(cause);
  }

  @Test
  void escapesTheTextThatItQuotes() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MFilterOptions.parse("a\033[2j"))
        .withMessageStartingWith("bad option \"a\\u001b[2j\"");
  }

  @Test
  void aBuilderDoesNotChangeWhatItBuilt() {
    MFilterOptions.Builder builder = MFilterOptions.builder().threads(3);
    MFilterOptions built = builder.build();

    builder.threads(5);
    built.toBuilder().threads(7);

    assertThat(built.threads()).isEqualTo(3);
    assertThat(built).isNotEqualTo(builder.build());
  }

  @Property(seed = "1", tries = 100)
  void parsesWhatItPrints(
      @ForAll @IntRange(min = 8 << 20, max = 128 << 20) int blockSize,
      @ForAll @IntRange(max = 20) int method,
      @ForAll @IntRange(max = 8) int predictor,
      @ForAll @IntRange(min = 1) int lines,
      @ForAll boolean log) {
    MFilterOptions options =
        MFilterOptions.builder()
            .blockSize(blockSize)
            .jpegMethod(method)
            .predictor(predictor)
            .sampleLines(lines)
            .log(log)
            .build();

    assertThat(MFilterOptions.parse(options.toString())).isEqualTo(options);
  }
}
