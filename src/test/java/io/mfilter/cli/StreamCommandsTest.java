package io.mfilter.cli;

import static io.mfilter.testing.Samples.join;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.condition.OS.WINDOWS;

import io.mfilter.testing.Filtered;
import io.mfilter.testing.TestJpeg;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.io.TempDir;

class StreamCommandsTest {
  private static final byte[] PHOTO = TestJpeg.photo(1);

  @TempDir Path folder;

  @Test
  void encodesAFileAndDecodesAPipe() throws IOException {
    Path photo = Files.write(folder.resolve("@photo"), PHOTO);
    Path encoded = folder.resolve("encoded");
    assertThat(
            CommandRun.of("encode", photo, encoded, "-mf=mfilter:a1", "-T2", "--no-verify")
                .status())
        .isZero();
    byte[] stream = Filtered.of(PHOTO, "a1").stream();
    assertThat(encoded).hasBinaryContent(stream);
    assertThat(CommandRun.withInput(join(stream, stream), "decode", "-", "-").outBytes())
        .isEqualTo(join(PHOTO, PHOTO));
  }

  @Test
  void aBadStreamIsOneLineAndNoFile() throws IOException {
    byte[] stream = Filtered.of(PHOTO).stream();
    byte[][] bad = {
      PHOTO, new byte[0], Arrays.copyOf(stream, stream.length - 1), join(stream, new byte[1])
    };
    for (byte[] input : bad) {
      CommandRun run = CommandRun.withInput(input, "decode", "-", folder.resolve("out"));
      assertThat(run.status()).isEqualTo(Main.FAILURE);
      assertThat(run.err()).hasLineCount(1).doesNotContain("unexpected");
    }
    assertThat(
            CommandRun.withInput(stream, "decode", "-", folder.resolve("out"), "--memory=20k")
                .err())
        .contains("memory limit");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aFailingSourceGivesAPipeNoCompleteStream() throws IOException {
    InputStream broken = InputStream.nullInputStream();
    broken.close();
    InputStream in = new SequenceInputStream(new ByteArrayInputStream(PHOTO), broken);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertThat(Main.run(new String[] {"encode", "-", "-"}, in, out, new ByteArrayOutputStream()))
        .isEqualTo(Main.FAILURE);
    assertThat(CommandRun.withInput(out.toByteArray(), "decode", "-", "-").status())
        .isEqualTo(Main.FAILURE);
  }

  @Test
  @DisabledOnOs(WINDOWS)
  void analyzeEscapesNamesAndGoesOnAfterAMissingFile() throws IOException {
    Path odd = Files.write(folder.resolve("a\"b\\c\nd"), join(new byte[7], PHOTO));
    CommandRun run = CommandRun.of("analyze", "--json", folder.resolve("gone"), odd);
    assertThat(run.status()).isEqualTo(Main.FAILURE);
    assertThat(run.err()).hasLineCount(1).contains("gone: no such file");
    assertThat(run.out())
        .hasLineCount(1)
        .startsWith(
            "{\"file\":\""
                + folder
                + "/a\\\"b\\\\c\\u000ad\",\"offset\":7,\"length\":"
                + PHOTO.length)
        .containsPattern(
            ",\"depth\":0,\"transform\":\"jpeg\",\"format\":\"[^\"]+\",\"applied\":true,\"encodedLength\":\\d+}");
  }

  @Test
  void analyzeSpeaksToPeople() {
    assertThat(CommandRun.withInput(PHOTO, "analyze", "-").out())
        .contains(" at 0, " + PHOTO.length + " bytes: jpeg makes ");
    assertThat(CommandRun.withInput(new byte[9], "analyze", "-").out())
        .contains("nothing recognised");
  }

  @Test
  @Timeout(120)
  @DisabledOnOs(WINDOWS)
  void aSignalLeavesNothingAndHarmsNothing() throws Exception {
    Path out = Files.writeString(folder.resolve("out"), "old");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    Process process =
        new ProcessBuilder(
                java, "-cp", classPath, Main.class.getName(), "encode", "-f", "-", out.toString())
            .start();
    try {
      while (folder.toFile().list().length < 2 && process.isAlive()) {
        Thread.sleep(20);
      }
      // Through the handle, since Process.destroy() would also end the input.
      process.toHandle().destroy();
      assertThat(process.waitFor()).isEqualTo(128 + 15);
    } finally {
      process.destroyForcibly();
    }
    assertThat(folder.toFile().list()).containsExactly("out");
    assertThat(out).hasContent("old");
  }
}
