package io.mfilter.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.mfilter.testing.TestJpeg;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BrunsliCommandTest {
  private final byte[] jpeg = TestJpeg.photo(1);

  @TempDir Path folder;

  @Test
  void theDirectionFollowsFromTheContent() throws IOException {
    Path original = Files.write(folder.resolve("misnamed.brn"), jpeg);
    Path packed = folder.resolve("misnamed.jpg");

    assertThat(CommandRun.of("brunsli", original, packed).status()).isZero();
    assertThat(Files.size(packed)).isLessThan(jpeg.length);
    assertThat(CommandRun.of("brunsli", packed, "-").outBytes()).isEqualTo(jpeg);
  }

  @Test
  void storesAJpegThatTheFormatCannotHoldAndSaysWhy() {
    byte[] cutOff = Arrays.copyOf(jpeg, jpeg.length / 2);
    CommandRun packing = CommandRun.withInput(cutOff, "brunsli", "-", "-");

    assertThat(packing.status()).isZero();
    assertThat(packing.err()).contains("Stored uncompressed", "cut off");
    assertThat(CommandRun.withInput(packing.outBytes(), "brunsli", "-", "-").outBytes())
        .isEqualTo(cutOff);
  }

  @Test
  void badInputIsOneLineAndLeavesNoFile() {
    byte[] damaged = Arrays.copyOf(CommandRun.withInput(jpeg, "brunsli", "-", "-").outBytes(), 900);
    CommandRun cut = CommandRun.withInput(damaged, "brunsli", "-", folder.resolve("out"));
    CommandRun other = CommandRun.withInput(new byte[0], "brunsli", "-", folder.resolve("out"));

    assertThat(cut.status()).isNotZero();
    assertThat(cut.err()).hasLineCount(1).contains("damaged Brunsli data");
    assertThat(other.status()).isNotZero();
    assertThat(other.err()).hasLineCount(1).contains("neither a JPEG nor a Brunsli file");
    assertThat(folder).isEmptyDirectory();
  }
}
