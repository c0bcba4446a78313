package io.mfilter.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.mfilter.testing.TestJpeg;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LeptonCommandTest {
  @TempDir Path folder;

  @Test
  void takesItsDirectionFromTheContent() throws IOException {
    Path jpeg = Files.write(folder.resolve("first"), TestJpeg.photo(1));
    Path packed = folder.resolve("second");
    Path restored = folder.resolve("third");

    assertThat(CommandRun.of("lepton", jpeg, packed).status()).isZero();
    assertThat(CommandRun.of("lepton", "-T", "1", packed, restored).status()).isZero();

    assertThat(Files.size(packed)).isLessThan(Files.size(jpeg));
    assertThat(restored).hasSameBinaryContentAs(jpeg);
  }

  @Test
  void leavesNoFileForAPictureThatTheFormatCannotHold() throws IOException {
    Path cmyk =
        Files.write(
            folder.resolve("cmyk.jpg"),
            TestJpeg.of(32, 32).sampling(0x11, 0x11, 0x11, 0x11).bytes());

    CommandRun run = CommandRun.of("lepton", cmyk, folder.resolve("out.lep"));

    assertThat(run.status()).isNotZero();
    assertThat(run.err()).hasLineCount(1).contains("Lepton cannot hold 4 components");
    assertThat(folder.toFile().list()).containsExactly("cmyk.jpg");
  }
}
