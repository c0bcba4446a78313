package io.mfilter.stream;

import static io.mfilter.testing.Samples.join;
import static io.mfilter.testing.Samples.noise;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class PayloadStoreTest {
  private final Rig rig = new Rig(Toy.STORED, Toy.NESTING);

  @Test
  void payloadsComeBeforeTheirFramesAndARepeatIsWrittenOnce() throws IOException {
    byte[] stream = rig.roundTrip(join(file(1), file(2), Toy.boxed(file(1))));

    assertThat(types(stream)).isEqualTo("DDPCPCPCE");
  }

  @Test
  void framesAreWrittenBeforeTheirPayloadsLeaveTheStore() throws IOException {
    rig.options.memoryLimit(64 << 10);

    byte[] stream = rig.roundTrip(join(file(1), file(2), file(3), file(1)));

    assertThat(types(stream)).isEqualTo("DDPCPCPDDCPCE");
  }

  @Test
  void aPayloadThatWouldPushItsSiblingOutStaysInsideItsFrame() throws IOException {
    // A store of 16 KiB and a look-ahead of nearly twice that.
    rig.options.memoryLimit(127 << 10);

    byte[] stream = rig.roundTrip(Toy.boxed(join(file(1), file(2), file(3))));

    assertThat(types(stream)).isEqualTo("DDPCE");
    assertThat(rig.events.regions).hasSize(4).allMatch(region -> region.applied());
  }

  private static byte[] file(int seed) {
    return Toy.STORED.file(noise(7000, seed));
  }

  private static String types(byte[] stream) throws IOException {
    StringBuilder types = new StringBuilder();
    Records.split(stream).stream().skip(1).forEach(record -> types.append((char) record[0]));
    return types.toString();
  }
}
