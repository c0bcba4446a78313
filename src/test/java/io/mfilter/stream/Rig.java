package io.mfilter.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.mfilter.MFilterOptions;
import io.mfilter.io.Workers;
import io.mfilter.spi.Transform;
import io.mfilter.testing.Events;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;

/** Runs the engine with chosen transforms in place of the installed ones. */
final class Rig {
  final MFilterOptions.Builder options = MFilterOptions.builder().threads(2);
  Events events = new Events();
  int writeSize = Integer.MAX_VALUE;

  private final List<Transform> transforms;

  Rig(Transform... transforms) {
    this.transforms = List.of(transforms);
  }

  /** Returns the stream, having shown that it restores the input. */
  byte[] roundTrip(byte[] input) throws IOException {
    MFilterOptions settings = options.build();
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    events = new Events();
    try (Workers workers = new Workers(settings.threads(), null)) {
      StreamWriter writer =
          new StreamWriter(
              (bytes, at, length, texture) -> stream.write(bytes, at, length), settings);
      Engine engine = new Engine(new TransformSet(transforms), settings, workers);
      Encoder encoder = new Encoder(engine, events, writer::write);
      for (long at = 0; at < input.length; at += writeSize) {
        encoder.write(input, (int) at, (int) Math.min(writeSize, input.length - at));
      }
      encoder.drain();
      writer.finish();
    }
    ByteArrayOutputStream restored = new ByteArrayOutputStream();
    decode(stream.toByteArray(), restored);
    assertThat(Arrays.mismatch(restored.toByteArray(), input)).as("first wrong byte").isEqualTo(-1);
    return stream.toByteArray();
  }

  void decode(byte[] stream, OutputStream out) throws IOException {
    MFilterOptions settings = options.build();
    try (Workers workers = new Workers(settings.threads(), null)) {
      Engine engine = new Engine(new TransformSet(transforms), settings, workers);
      Decoder decoder = new Decoder(new ByteArrayInputStream(stream), engine, new Events());
      for (byte[] bytes = decoder.next(); bytes != null; bytes = decoder.next()) {
        out.write(bytes);
      }
    }
  }
}
