package io.mfilter.format.tar;

import static io.mfilter.testing.Samples.ascii;
import static io.mfilter.testing.Samples.join;
import static io.mfilter.testing.Samples.noise;
import static org.assertj.core.api.Assertions.assertThat;

import io.mfilter.io.ByteSource;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.junit.jupiter.api.Test;

class MemberEndTest {
  @Test
  void stopsAtAHeaderAtAnyDistance() {
    for (int distance = 0; distance < 40; distance++) {
      ByteSource source = ByteSource.of(join(noise(distance, 1), header()));

      assertThat(MemberEnd.within(source, 5000)).isEqualTo(distance);
      assertThat(MemberEnd.within(source, 20)).isEqualTo(Math.min(20, distance));
    }
  }

  @Test
  void ignoresTheMagicWithoutARightChecksum() {
    byte[] header = header();
    header[0]++;
    byte[] data = join(header, ascii("ustar".repeat(300)));

    assertThat(MemberEnd.within(ByteSource.of(data), 5000)).isEqualTo(data.length);
  }

  private static byte[] header() {
    byte[] header = new byte[512];
    new TarArchiveEntry("next.txt").writeEntryHeader(header);
    return header;
  }
}
