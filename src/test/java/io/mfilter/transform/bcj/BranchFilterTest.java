package io.mfilter.transform.bcj;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HexFormat;
import java.util.Random;
import java.util.zip.CRC32;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The filters are XZ for Java's, but their results are our format. If a new version of it fails
 * here, it cannot be used: never change these checksums.
 */
class BranchFilterTest {
  private static final byte[] OPCODE_BYTES =
      HexFormat.of().parseHex("0000ffffe8e9ebf0f84801407f9094ef17311350");

  /** The addresses wrap within the code. */
  private static final int ADDRESS = 0xFFFF_1230;

  @ParameterizedTest
  @CsvSource({
    "X86, bd2d3bea",
    "POWERPC, b7263825",
    "IA64, 9f5da2a2",
    "ARM, f7a4c789",
    "THUMB, 30ed4d6b",
    "SPARC, b00fb23b",
    "ARM64, 3c3a0600",
    "RISCV, 53bec465",
    "POWERPC_SWAPPED, a8797a47"
  })
  void decodesAsItAlwaysHas(BranchFilter filter, String checksum) throws IOException {
    byte[] filtered = denseInBranches();
    byte[] code = filter.decode(filtered, 0, filtered.length, ADDRESS);
    CRC32 crc = new CRC32();
    crc.update(code);
    assertThat(HexFormat.of().toHexDigits((int) crc.getValue())).isEqualTo(checksum);

    byte[] again = new byte[code.length];
    filter.encode(code, ADDRESS, again, 0);
    assertThat(again).isEqualTo(filtered);
  }

  private static byte[] denseInBranches() {
    Random random = new Random(1);
    byte[] bytes = new byte[200_003];
    for (int i = 0; i < bytes.length; i++) {
      int draw = random.nextInt(1024);
      bytes[i] = draw < 256 ? (byte) draw : OPCODE_BYTES[draw % OPCODE_BYTES.length];
    }
    return bytes;
  }
}
