package io.mfilter.cli;

import static io.mfilter.testing.Samples.join;
import static io.mfilter.testing.Samples.noise;
import static org.assertj.core.api.Assertions.assertThat;

import io.mfilter.testing.Prose;
import io.mfilter.testing.TestJpeg;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DamagedArchiveTest {
  @TempDir Path folder;
  private final Map<String, byte[]> files = new TreeMap<>();
  private int extractions;

  /** With this memory, a block ends after 1 MiB. */
  private byte[] pack() throws IOException {
    Path source = Files.createDirectory(folder.resolve("in"));
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Files.write(source.resolve(file.getKey()), file.getValue());
    }
    return CommandRun.of("a", "-", source, "--memory", "16m").outBytes();
  }

  /** Checks that each file is either right, or absent and accounted for; returns the absent. */
  private Set<String> lostFrom(byte[] archive) throws IOException {
    Path out = Files.createDirectories(folder.resolve("out" + extractions++).resolve("in"));
    CommandRun run = CommandRun.withInput(archive, "x", "-", "-o", out.getParent(), "-T", 2);
    Set<String> lost = new TreeSet<>(files.keySet());
    for (String name : out.toFile().list()) {
      assertThat(Arrays.equals(Files.readAllBytes(out.resolve(name)), files.get(name)))
          .as(name)
          .isTrue();
      lost.remove(name);
    }
    assertThat(run.status()).isEqualTo(lost.isEmpty() && run.err().isEmpty() ? 0 : Main.FAILURE);
    if (run.err().startsWith("mfilter: -: ")) {
      assertThat(run.err()).hasLineCount(1);
    } else {
      lost.forEach(name -> assertThat(run.err()).contains("in/" + name + ": cannot be read: "));
    }
    return lost;
  }

  private static byte[] flippedWithin(byte[] archive, byte[] stored) {
    String bytes = new String(archive, StandardCharsets.ISO_8859_1);
    byte[] damaged = archive.clone();
    damaged[bytes.indexOf(new String(stored, 100_000, 16, StandardCharsets.ISO_8859_1))] ^= 1;
    return damaged;
  }

  @Test
  void damageStaysWithinItsBlock() throws IOException {
    for (int i = 0; i < 6; i++) {
      files.put("photo" + i, join(noise(600_000, i), TestJpeg.photo(i)));
    }
    files.put("text", Prose.of(1000, 1));
    assertThat(lostFrom(flippedWithin(pack(), files.get("photo2"))))
        .containsExactly("photo2", "photo3");
  }

  @Test
  void aWrongChecksumCostsOnlyItsFile() throws IOException {
    for (int i = 0; i < 3; i++) {
      files.put("noise" + i, noise(200_000, i));
    }
    assertThat(lostFrom(flippedWithin(pack(), files.get("noise1")))).containsExactly("noise1");
  }

  @Test
  void noDamageGivesWrongBytes() throws IOException {
    files.put("a.jpg", TestJpeg.of(64, 64).bytes());
    files.put("b.txt", Prose.of(1500, 1));
    files.put("c.txt", Prose.of(1500, 2));
    byte[] archive = pack();
    assertThat(lostFrom(archive)).isEmpty();
    Random random = new Random(1);
    for (int trial = 0; trial < 40; trial++) {
      int at =
          trial % 2 == 0
              ? random.nextInt(archive.length)
              : archive.length - 1 - random.nextInt(200);
      byte[] damaged = trial % 10 == 0 ? Arrays.copyOf(archive, at + 1) : archive.clone();
      damaged[at] ^= (byte) (1 << random.nextInt(8));
      lostFrom(damaged);
    }
  }

  @Test
  void anotherKindOfFileIsRefused() {
    assertThat(CommandRun.withInput(TestJpeg.photo(1), "l", "-").err())
        .contains("not a 7z archive");
  }
}
