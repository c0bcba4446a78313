package io.mfilter.stream;

import static io.mfilter.testing.Samples.noise;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import io.mfilter.spi.RegionReport;
import io.mfilter.testing.Events;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;

class RegionLogTest {
  private static final RegionReport DECLINED =
      new RegionReport(5, 70, 1, "wav", "WAV", false, 70, "A-law\nforged");
  private static final String DECLINED_LINE =
      "WAV at 5, depth 1: wav not applied, 70 -> 70 bytes (A-law\\" + "u000aforged)";

  private final String temporaryFolder = System.getProperty("java.io.tmpdir");
  @TempDir Path folder;
  private Path log;

  @BeforeEach
  void moveTheLog() {
    System.setProperty("java.io.tmpdir", folder.toString());
    log = folder.resolve("MFilter.log");
  }

  @AfterEach
  void moveItBack() {
    System.setProperty("java.io.tmpdir", temporaryFolder);
  }

  @Test
  void isWrittenOnlyWhenAskedFor() throws IOException {
    Rig rig = new Rig(Toy.STORED);
    rig.roundTrip(Toy.STORED.file(noise(500, 1)));
    assertThat(log).doesNotExist();

    rig.options.log(true);
    rig.roundTrip(Toy.STORED.file(noise(500, 1)));

    assertThat(Files.readAllLines(log))
        .singleElement()
        .asString()
        .endsWith("toy at 8, depth 0: pay- applied, 500 -> 504 bytes");
  }

  @Test
  void manyStreamsShareItInWholeEscapedLines() throws IOException {
    IntStream.range(0, 200)
        .parallel()
        .forEach(i -> new RegionLog(new Events(), true).region(DECLINED));

    assertThat(Files.readAllLines(log)).hasSize(200).allMatch(line -> line.endsWith(DECLINED_LINE));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  @DisabledOnOs(OS.WINDOWS)
  void followsNoPlantedLink(boolean symbolic) throws IOException {
    Path victim = Files.writeString(folder.resolve("victim"), "precious");
    if (symbolic) {
      Files.createSymbolicLink(log, victim);
    } else {
      Files.createLink(log, victim);
    }
    Events events = new Events();
    RegionLog regionLog = new RegionLog(events, true);

    regionLog.region(DECLINED);
    regionLog.region(DECLINED);

    assertThat(victim).hasContent("precious");
    assertThat(events.warnings).singleElement().asString().contains("is a link");
    assertThat(events.regions).hasSize(2);
  }

  @Test
  void theSameEventsGoToSlf4jAtDebugLevel() {
    Logger logger = (Logger) LoggerFactory.getLogger("io.mfilter");
    ListAppender<ILoggingEvent> appender = new ListAppender<>();
    appender.start();
    logger.addAppender(appender);
    logger.setLevel(Level.DEBUG);
    try {
      new RegionLog(new Events(), false).region(DECLINED);
    } finally {
      logger.setLevel(null);
      logger.detachAppender(appender);
    }

    assertThat(appender.list).singleElement().hasToString("[DEBUG] " + DECLINED_LINE);
  }
}
