package io.mfilter.sevenz.solid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeaderBytesTest {
  @ParameterizedTest
  @CsvSource({
    "0, 00",
    "127, 7f",
    "128, 8080",
    "16383, bfff",
    "16384, c00040",
    "4294967296, f100000000",
    "72057594037927935, feffffffffffffff",
    "72057594037927936, ff0000000000000001"
  })
  void numbersOfEverySize(long value, String expected) {
    HeaderBytes out = new HeaderBytes();
    out.number(value);
    assertThat(HexFormat.of().formatHex(out.toByteArray())).isEqualTo(expected);
  }
}
