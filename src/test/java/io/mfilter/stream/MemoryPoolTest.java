package io.mfilter.stream;

import static io.mfilter.testing.Samples.join;
import static io.mfilter.testing.Samples.noise;
import static org.assertj.core.api.Assertions.assertThat;

import io.mfilter.spi.Encoded;
import io.mfilter.spi.Piece;
import io.mfilter.spi.Texture;
import java.io.IOException;
import java.util.Collections;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class MemoryPoolTest {
  @Test
  void piecesThatDoNotFitTogetherTakeTurns() throws IOException {
    AtomicInteger running = new AtomicInteger();
    AtomicInteger mostAtOnce = new AtomicInteger();
    Piece.Encoder large =
        (bytes, context) -> {
          context.reserve(60 << 20);
          mostAtOnce.accumulateAndGet(running.incrementAndGet(), Math::max);
          LockSupport.parkNanos(5_000_000);
          running.decrementAndGet();
          return new Encoded(bytes, Texture.GENERAL);
        };
    Toy toy = Toy.of("big-", large, (payload, inner) -> payload);
    Rig rig = new Rig(toy);
    rig.options.memoryLimit(100 << 20).threads(4);

    rig.roundTrip(join(Collections.nCopies(12, toy.file(noise(50, 1))).toArray(byte[][]::new)));

    assertThat(rig.events.regions).hasSize(12).allMatch(region -> region.applied());
    assertThat(mostAtOnce).hasValue(1);
  }
}
