package io.mfilter.transform.base64;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.mfilter.spi.Encoded;
import io.mfilter.spi.Texture;
import io.mfilter.testing.Frames;
import java.io.IOException;
import java.util.HexFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Payloads written out from docs/formats/base64.md. */
class PayloadTest {
  @ParameterizedTest
  @CsvSource({
    "01 00 012b 012f 02 04 01 20 01 04 00, 4d616e fbffbf 4d616e, TWFu +/+/ TWFu",
    "01 89 012d 025c2f 01 03 02 5c6e 01 03 00, fbffbf 41, -\\/-\\n\\/QZ",
    "01 ff 012b 012f 01 05 00, 4d616e, TWFu/",
    "02 01 02 2f63 01 03 01 20 01 05 00, 4d616e20 00000000 2e, 9jq o^z/c",
    "02 00 00 01 0a 00, 00000000 ffffffff, !!!!!s8W-!"
  })
  void decodesSoundPayloadsAndSurvivesDamagedOnes(String payload, String inner, String text)
      throws IOException {
    Encoded frame = new Encoded(hex(payload), Texture.GENERAL, hex(inner));
    Base64Transform transform = new Base64Transform();
    assertThat(transform.decode(frame.payload(), frame.inner(), text.length(), Frames.CONTEXT))
        .asString(US_ASCII)
        .isEqualTo(text);
    assertThat(Frames.refusedMutations(transform, frame, text.length())).isGreaterThan(50);
  }

  private static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }
}
