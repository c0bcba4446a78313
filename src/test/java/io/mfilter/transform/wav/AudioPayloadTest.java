package io.mfilter.transform.wav;

import static io.mfilter.testing.Frames.CONTEXT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mfilter.error.CorruptDataException;
import io.mfilter.error.UnsupportedDataException;
import io.mfilter.format.audio.AudioFormat;
import io.mfilter.format.audio.AudioHeader;
import io.mfilter.io.ByteSource;
import io.mfilter.testing.Peers;
import io.mfilter.testing.TestAudio;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AudioPayloadTest {
  private static final byte[] SOUND = TestAudio.stereo(1, 1500);
  private static final byte[] NO_GAP = {};

  private static byte[] payload() throws IOException {
    AudioFormat format =
        (AudioFormat) AudioHeader.parse(ByteSource.of(TestAudio.wav(SOUND))).coding();
    return AudioPayload.encode(SOUND.clone(), 0, format, CONTEXT).payload();
  }

  @Test
  void isFiveFieldsAndAWavPackFile(@TempDir Path folder) throws IOException {
    byte[] payload = payload();
    assertThat(payload).startsWith(1, 0, 2, 2, 0, 'w', 'v', 'p', 'k');
    Path file = Files.write(folder.resolve("a.wv"), Arrays.copyOfRange(payload, 5, payload.length));
    assertThat(Peers.run("wvunpack", "-q", "--raw", file, "-o", "-").out()).isEqualTo(SOUND);
  }

  @Test
  void namesACodecThatItLacks() {
    assertThatThrownBy(() -> AudioPayload.decode(new byte[] {99}, NO_GAP, 4, CONTEXT))
        .isInstanceOf(UnsupportedDataException.class)
        .hasMessageContaining("codec 99");
  }

  @Test
  void refusesDamageWithAnIoException() throws IOException {
    byte[] good = payload();
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 600; trial++) {
      byte[] bad = Arrays.copyOf(good, trial % 5 == 0 ? 1 + random.nextInt(50) : good.length);
      bad[random.nextInt(Math.min(bad.length, 6))] =
          (byte) random.nextInt(trial % 2 == 0 ? 5 : 256);
      int length = SOUND.length + (trial % 7 == 0 ? random.nextInt(9) : 0);
      try {
        assertThat(AudioPayload.decode(bad, NO_GAP, length, CONTEXT)).hasSize(length);
      } catch (CorruptDataException | UnsupportedDataException e) {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(400);
  }
}
