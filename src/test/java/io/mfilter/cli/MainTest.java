package io.mfilter.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class MainTest {
  @Test
  void printsTheVersion() {
    CommandRun run = CommandRun.of("--version");
    assertThat(run.status()).isZero();
    assertThat(run.out()).startsWith("mfilter ").hasLineCount(1);
  }

  @Test
  void helpListsAndExplainsEveryCommand() {
    String help = CommandRun.of().out();
    for (Subcommands command : Subcommands.values()) {
      assertThat(help).contains("  " + command.word() + " ");
      CommandRun run = CommandRun.of("help", command.word());
      assertThat(run.status()).isZero();
      assertThat(run.out() + run.err()).containsIgnoringCase("usage").contains(command.word());
    }
  }

  @Test
  void anErrorIsOneLineWhateverWasTyped() {
    CommandRun run = CommandRun.of("pa\nck\u001b[2J");
    assertThat(run.status()).isEqualTo(Main.USAGE);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).hasLineCount(1).contains("unknown command 'pa\\u000ack\\u001b[2J'");
  }

  @Test
  void failingStandardOutputIsAnError() {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException("No space left on device");
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status = Main.run(new String[] {"help"}, InputStream.nullInputStream(), full, err);
    assertThat(status).isEqualTo(Main.FAILURE);
    assertThat(err.toString(StandardCharsets.UTF_8).strip())
        .isEqualTo("mfilter: No space left on device");
  }

  @Test
  void progressCountsWhatIsReadAndIsWipedBeforeOtherText() throws IOException {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, true);
    Progress progress = terminal.progress("Reading", 4096);
    progress.track(new ByteArrayInputStream(new byte[1024])).readAllBytes();
    assertThat(progress.status()).isEqualTo("Reading 25% of 4.0 KiB");
    terminal.showStatus("busy");
    terminal.note("done");
    assertThat(err.toString(StandardCharsets.UTF_8).stripTrailing()).endsWith("\r    \rdone");
  }
}
