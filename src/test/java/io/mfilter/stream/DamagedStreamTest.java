package io.mfilter.stream;

import static io.mfilter.testing.Samples.ascii;
import static io.mfilter.testing.Samples.join;
import static io.mfilter.testing.Samples.noise;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.mfilter.error.CorruptDataException;
import io.mfilter.error.MemoryLimitException;
import io.mfilter.error.UnsupportedDataException;
import io.mfilter.io.ByteWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Damage gives an error, and no wrong byte before it. */
class DamagedStreamTest {
  private static final byte[] INPUT =
      join(
          Toy.STORED.file(noise(130, 1)),
          Toy.STORED.file(noise(130, 2)),
          Toy.boxed(join(ascii("in"), Toy.STORED.file(noise(20, 3)))),
          ascii("tail"));

  private final Rig rig = new Rig(Toy.STORED, Toy.NESTING);
  private byte[] stream;

  @BeforeEach
  void encode() throws IOException {
    stream = rig.roundTrip(INPUT);
    rig.options.threads(1);
  }

  @Test
  void everyCutIsRefused() {
    for (int length = 0; length < stream.length; length++) {
      assertThat(failureOf(Arrays.copyOf(stream, length))).isInstanceOf(CorruptDataException.class);
    }
  }

  @Test
  void everyFlippedBitIsRefused() {
    for (int bit = 0; bit < stream.length * 8; bit++) {
      assertThat(failureOf(flipped(bit))).as("bit %d", bit).isInstanceOf(IOException.class);
    }
  }

  @Test
  void aFlippedBitUnderRightRecordChecksumsThrowsNothingUnchecked() {
    int refused = 0;
    for (int bit = 0; bit < stream.length * 8; bit++) {
      byte[] resealed = Records.resealed(flipped(bit));
      Throwable failure = catchThrowable(() -> rig.decode(resealed, new ByteArrayOutputStream()));
      if (failure != null) {
        assertThat(failure).as("bit %d", bit).isInstanceOf(IOException.class);
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(stream.length * 4);
  }

  @Test
  void droppedRepeatedAndSwappedRecordsAreRefused() throws IOException {
    List<byte[]> records = Records.split(stream);
    assertThat(records).hasSizeGreaterThan(8);
    for (int i = 1; i < records.size() - 1; i++) {
      List<byte[]> dropped = new ArrayList<>(records);
      dropped.remove(i);
      List<byte[]> repeated = new ArrayList<>(records);
      repeated.add(i, records.get(i));
      List<byte[]> swapped = new ArrayList<>(records);
      Collections.swap(swapped, i, i + 1);
      for (List<byte[]> damaged : List.of(dropped, repeated, swapped)) {
        assertThat(failureOf(join(damaged.toArray(byte[][]::new))))
            .hasMessageContaining("checksum does not match");
      }
    }
  }

  @Test
  void aLaterVersionIsNamed() {
    stream[Format.MAGIC.length] = 2;

    assertThat(failureOf(stream))
        .isInstanceOf(UnsupportedDataException.class)
        .hasMessageContaining("version 2");
  }

  @Test
  void aFrameBeyondTheMemoryLimitIsRefusedBeforeItIsAllocated() {
    rig.options.memoryLimit(48 << 20);

    assertThat(failureOf(Records.coded(frame(new ByteWriter(), 500 << 20, 0))))
        .isInstanceOf(MemoryLimitException.class);
  }

  @Test
  void framesNestedTooDeeplyAreRefused() {
    ByteWriter body = new ByteWriter();
    for (int depth = 0; depth < 10_000; depth++) {
      frame(body, 1, 1);
    }

    assertThatThrownBy(() -> rig.decode(Records.coded(body), new ByteArrayOutputStream()))
        .hasMessageContaining("nested too deeply");
  }

  private static ByteWriter frame(ByteWriter body, int length, int innerFrames) {
    return body.sizedBytes(ascii("box-")).varint(length).i32le(0).u8(0).u8(0).varint(innerFrames);
  }

  private byte[] flipped(int bit) {
    byte[] damaged = stream.clone();
    damaged[bit / 8] ^= (byte) (1 << bit % 8);
    return damaged;
  }

  private Throwable failureOf(byte[] damaged) {
    ByteArrayOutputStream delivered = new ByteArrayOutputStream();
    Throwable failure = catchThrowable(() -> rig.decode(damaged, delivered));
    assertThat(delivered.toByteArray()).isEqualTo(Arrays.copyOf(INPUT, delivered.size()));
    return failure;
  }
}
