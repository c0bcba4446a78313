package io.mfilter.codec.brunsli;

import static org.assertj.core.api.Assertions.assertThat;

import io.mfilter.codec.jpeg.JpegReader;
import io.mfilter.testing.Peers;
import io.mfilter.testing.TestJpeg;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the format implies has to match the reference to the byte. */
class StockContentTest {
  @TempDir Path folder;

  @Test
  void theColourProfileIsTheFormats() {
    CRC32 crc = new CRC32();
    crc.update(SrgbProfile.segment());

    assertThat(crc.getValue()).isEqualTo(0x9065E847L);
  }

  @Test
  void stockSegmentsAreAbbreviatedAsTheReferenceExpands() throws IOException {
    TestJpeg picture = TestJpeg.of(16, 16);
    for (int code = 0; code < StockSegments.JFIF_CODES; code++) {
      add(picture, StockSegments.jfif(code));
    }
    for (int code = StockSegments.SRGB; code <= StockSegments.ADOBE; code++) {
      add(picture, StockSegments.varied(code, 77));
    }

    assertThat(checkedWithReference(picture.bytes(), 2)).hasSizeLessThan(500);
  }

  @Test
  void stockQuantisersAreTheReferences() throws IOException {
    byte[] jpeg = TestJpeg.of(16, 16).bytes();
    for (int number = 0; number < StockQuantisers.COUNT; number++) {
      byte[] tables = new byte[2 * 65];
      for (int table = 0; table < 2; table++) {
        int[] values = StockQuantisers.stock(table == 0, number);
        tables[65 * table] = (byte) (2 + table);
        for (int k = 0; k < 64; k++) {
          tables[65 * table + 1 + k] = (byte) values[CoefficientOrder.zigzag()[k]];
        }
      }
      checkedWithReference(TestJpeg.insert(jpeg, 2, TestJpeg.segment(0xDB, tables)), 2);
    }
  }

  @Test
  void theOlderContextModelIsTheReferences() throws IOException {
    checkedWithReference(TestJpeg.photo(4), 0);
  }

  private static void add(TestJpeg picture, byte[] stock) {
    picture.metadata(stock[0] & 0xFF, Arrays.copyOfRange(stock, 3, stock.length));
  }

  private byte[] checkedWithReference(byte[] jpeg, int version) throws IOException {
    byte[] packed = BrunsliEncoder.encode(new JpegReader(jpeg, 0, jpeg.length).read(), version);
    assertThat(BrunsliDecoder.restore(packed, bytes -> {})).isEqualTo(jpeg);
    Peers.run("dbrunsli", Files.write(folder.resolve("in"), packed), folder.resolve("out"));
    assertThat(folder.resolve("out")).hasBinaryContent(jpeg);
    return packed;
  }
}
