package io.mfilter.bench;

import io.mfilter.MFilterOptions;
import io.mfilter.codec.jpeg.Jpeg;
import io.mfilter.codec.jpeg.JpegReader;
import io.mfilter.codec.jpeg.JpegWriter;
import io.mfilter.testing.Filtered;
import io.mfilter.testing.Samples;
import io.mfilter.testing.TestAudio;
import io.mfilter.testing.TestJpeg;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One piece through each codec's loops on one thread, on made-up data of about 1 MB. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class InnerLoops {
  private static final int LENGTH = 1 << 20;

  /** An input and the options that select a codec for it. */
  @State(Scope.Benchmark)
  public static class Case {
    @Param({
      "text:a0",
      "noise:a0",
      "base64:a0",
      "jpeg:a0",
      "jpeg:a1",
      "jpeg:x9",
      "audio:x5",
      "audio:x9",
      "pixels:x5",
      "pixels:x9"
    })
    public String name;

    MFilterOptions options;
    byte[] input;
    byte[] stream;

    @Setup
    public void make() throws IOException {
      String[] parts = name.split(":");
      options = MFilterOptions.parse(parts[1]).toBuilder().threads(1).verify(false).build();
      input =
          switch (parts[0]) {
            case "text" -> Synthetic.text(LENGTH, 1);
            case "base64" -> Synthetic.base64(1);
            case "jpeg" -> photo();
            case "audio" -> TestAudio.wav(TestAudio.stereo(1, LENGTH / 4));
            case "pixels" -> Synthetic.ppm(600, 600);
            default -> Samples.noise(LENGTH, 1);
          };
      stream = Filtered.of(input, options).stream();
    }
  }

  /** A JPEG, for the Huffman loops that all its codecs share. */
  @State(Scope.Benchmark)
  public static class Photo {
    final byte[] bytes = photo();
    Jpeg parsed;

    @Setup
    public void parse() throws IOException {
      parsed = new JpegReader(bytes, 0, bytes.length).read();
    }
  }

  @Benchmark
  public void encode(Case state) throws IOException {
    StreamTimer.encode(List.of(state.input), state.options, OutputStream.nullOutputStream());
  }

  @Benchmark
  public byte[] decode(Case state) throws IOException {
    return Filtered.restore(state.stream, state.options);
  }

  @Benchmark
  public Object readHuffman(Photo photo) throws IOException {
    return new JpegReader(photo.bytes, 0, photo.bytes.length).read();
  }

  @Benchmark
  public byte[] writeHuffman(Photo photo) throws IOException {
    return JpegWriter.toBytes(photo.parsed);
  }

  private static byte[] photo() {
    return TestJpeg.of(1600, 1200).bytes();
  }
}
