package io.mfilter.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.mfilter.testing.Golden;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Keeps each fuzz target working, and each fault that it found mended. */
class FindingsTest {
  @ParameterizedTest
  @EnumSource(Target.class)
  void passesItsFirstSeedAndItsFindings(Target target) throws IOException {
    List<byte[]> seeds = target.seeds();
    assertThat(seeds).isNotEmpty();
    target.check(seeds.get(0));
    Path findings = Path.of("src/test/resources/fuzz", target.folder());
    for (Path finding : Files.exists(findings) ? Golden.list(findings) : List.<Path>of()) {
      byte[] input = Files.readAllBytes(finding);
      assertThatCode(() -> target.check(input)).as(finding.toString()).doesNotThrowAnyException();
    }
  }
}
