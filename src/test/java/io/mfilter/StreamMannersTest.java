package io.mfilter;

import static io.mfilter.testing.Samples.ascii;
import static io.mfilter.testing.Samples.join;
import static io.mfilter.testing.Samples.noise;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mfilter.testing.Events;
import io.mfilter.testing.Filtered;
import io.mfilter.testing.TestJpeg;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The streams behave as those of the JDK do. */
class StreamMannersTest {
  private static final MFilterOptions TWO_THREADS = MFilterOptions.builder().threads(2).build();
  private static final byte[] PHOTOS =
      join(TestJpeg.photo(1), ascii("between"), TestJpeg.photo(2), TestJpeg.photo(3));

  private final Set<Thread> threadsBefore = workerThreads();
  private final ByteArrayOutputStream sink = new ByteArrayOutputStream();

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 1000, 262_144, 262_145, 9_000_000})
  void unknownDataHardlyGrows(int length) throws IOException {
    assertThat(Filtered.of(noise(length, 1)).stream().length)
        .isLessThan(length + length / 10_000 + 32);
  }

  @Test
  void writesTheExampleOfTheFormatsDescription() throws IOException {
    assertThat(Filtered.of(ascii("Hi")).stream())
        .asHexString()
        .isEqualTo("8F4D464C0119" + "500248752A4A4869" + "4501EDA7FE2F02");
  }

  @Test
  void singleBytesGiveTheSameStreamAndComeBack() throws IOException {
    try (OutputStream out = new MFilterOutputStream(sink)) {
      for (byte value : PHOTOS) {
        out.write(value);
      }
    }
    ByteArrayOutputStream back = new ByteArrayOutputStream();
    try (InputStream in = reading(sink.toByteArray())) {
      for (int value = in.read(); value >= 0; value = in.read()) {
        back.write(value);
      }
      assertThat(in.read()).isEqualTo(-1);
      assertThat(in.read(new byte[1], 0, 0)).isZero();
    }

    assertThat(sink.toByteArray()).isEqualTo(Filtered.of(PHOTOS).stream());
    assertThat(back.toByteArray()).isEqualTo(PHOTOS);
  }

  @Test
  void skipsAndTellsWhatIsAvailable() throws IOException {
    byte[] input = noise(600_000, 2);
    try (InputStream in = reading(Filtered.of(input).stream())) {
      assertThat(in.skip(-1)).isZero();
      assertThat(in.skip(599_000)).isEqualTo(599_000);
      assertThat(in.available()).isEqualTo(1000);
      assertThat(in.read()).isEqualTo(input[599_000] & 0xFF);
      assertThat(in.skip(5000)).isEqualTo(999);
      assertThat(in.available()).isZero();
    }
  }

  @Test
  void flushedBytesAreDeliveredWithoutReadingFurther() throws IOException {
    OutputStream out = new MFilterOutputStream(sink, TWO_THREADS);
    out.write(PHOTOS);
    out.flush();
    InputStream wouldBlock =
        new InputStream() {
          @Override
          public int read() {
            throw new AssertionError("read past the flush");
          }
        };

    try (InputStream in =
        new MFilterInputStream(
            new SequenceInputStream(new ByteArrayInputStream(sink.toByteArray()), wouldBlock),
            TWO_THREADS)) {
      assertThat(in.readNBytes(PHOTOS.length)).isEqualTo(PHOTOS);
    }
    out.write(PHOTOS);
    out.close();
    assertThat(reading(sink.toByteArray()).readAllBytes()).isEqualTo(join(PHOTOS, PHOTOS));
  }

  @Test
  void finishLeavesTheSinkOpenAndTheReaderLeavesWhatFollows() throws IOException {
    MFilterOutputStream out = new MFilterOutputStream(sink);
    out.write(PHOTOS);
    out.finish();
    out.finish();
    out.flush();
    sink.write(ascii("next"));
    InputStream source = new ByteArrayInputStream(sink.toByteArray());

    assertThat(new MFilterInputStream(source, TWO_THREADS).readAllBytes()).isEqualTo(PHOTOS);
    assertThat(source.readAllBytes()).isEqualTo(ascii("next"));
    assertThatThrownBy(() -> out.write(1)).hasMessageContaining("finished");
  }

  @Test
  void closesOnceAndThenRefuses() throws IOException {
    AtomicInteger closes = new AtomicInteger();
    OutputStream out =
        new MFilterOutputStream(
            new ByteArrayOutputStream() {
              @Override
              public void close() {
                closes.incrementAndGet();
              }
            });
    InputStream in = reading(Filtered.of(PHOTOS).stream());
    in.read();

    out.close();
    out.close();
    in.close();
    in.close();

    assertThat(closes).hasValue(1);
    assertThatThrownBy(() -> out.write(1)).hasMessageContaining("closed");
    assertThatThrownBy(in::read).hasMessageContaining("closed");
    assertNoThreadIsLeft();
  }

  @Test
  void aFailingSinkIsThrownAgainAndLeavesNoThread() throws IOException {
    IOException full = new IOException("disk full");
    OutputStream failing =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw full;
          }
        };
    OutputStream out = new MFilterOutputStream(failing, TWO_THREADS);
    out.write(PHOTOS);

    assertThatThrownBy(out::flush).isSameAs(full);
    assertNoThreadIsLeft();
    assertThatThrownBy(() -> out.write(1)).isSameAs(full);
    assertThatThrownBy(out::close).hasCause(full);
  }

  @Test
  void aFailingSourceIsThrownAgainAndLeavesNoThread() throws IOException {
    byte[] stream = Filtered.of(PHOTOS).stream();
    IOException gone = new IOException("gone");
    InputStream failing =
        new InputStream() {
          @Override
          public int read() throws IOException {
            throw gone;
          }
        };
    InputStream source = new ByteArrayInputStream(stream, 0, stream.length - 3);
    InputStream in = new MFilterInputStream(new SequenceInputStream(source, failing), TWO_THREADS);

    assertThat(in.readNBytes(PHOTOS.length)).isEqualTo(PHOTOS);
    assertThatThrownBy(in::read).isSameAs(gone);
    assertThatThrownBy(in::read).isSameAs(gone);
    assertNoThreadIsLeft();
  }

  @Test
  void anInterruptFailsBothStreamsAndLeavesNoThread() throws IOException {
    OutputStream out = new MFilterOutputStream(sink, TWO_THREADS);
    out.write(PHOTOS);
    InputStream in = reading(Filtered.of(PHOTOS).stream());
    in.read();

    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(out::flush).isInstanceOf(InterruptedIOException.class);
      assertThatThrownBy(in::readAllBytes).isInstanceOf(InterruptedIOException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertNoThreadIsLeft();
  }

  @Test
  void oneThreadStartsNone() throws IOException {
    MFilterOptions options =
        MFilterOptions.builder()
            .threads(1)
            .executor(
                task -> {
                  throw new AssertionError("asked for a thread");
                })
            .build();

    assertThat(Filtered.of(PHOTOS, options).stream())
        .isEqualTo(Filtered.of(PHOTOS, TWO_THREADS).stream());
  }

  @Test
  void worksWithAnExecutorThatRefusesOrNeverRuns() throws IOException {
    AtomicInteger asked = new AtomicInteger();
    MFilterOptions options =
        TWO_THREADS.toBuilder()
            .executor(
                task -> {
                  if (asked.incrementAndGet() % 2 == 0) {
                    throw new RejectedExecutionException();
                  }
                })
            .build();

    assertThat(Filtered.of(PHOTOS, options).applied("jpeg")).hasSize(3);
    assertThat(asked).hasPositiveValue();
    assertNoThreadIsLeft();
  }

  @Test
  void reportsProgressBothWays() throws IOException {
    Events writing = new Events();
    Events reading = new Events();
    try (OutputStream out =
        new MFilterOutputStream(sink, MFilterOptions.builder().listener(writing).build())) {
      out.write(PHOTOS);
    }
    Filtered.restore(sink.toByteArray(), MFilterOptions.builder().listener(reading).build());

    assertThat(writing.progress).isSorted().hasSizeGreaterThan(2).endsWith((long) PHOTOS.length);
    assertThat(reading.progress).isSorted().hasSizeGreaterThan(2).endsWith((long) PHOTOS.length);
  }

  private static InputStream reading(byte[] stream) throws IOException {
    return new MFilterInputStream(new ByteArrayInputStream(stream), TWO_THREADS);
  }

  private void assertNoThreadIsLeft() {
    Set<Thread> left = workerThreads();
    left.removeAll(threadsBefore);
    assertThat(left).isEmpty();
  }

  private static Set<Thread> workerThreads() {
    Set<Thread> threads = new HashSet<>(Thread.getAllStackTraces().keySet());
    threads.removeIf(thread -> !thread.getName().startsWith("mfilter"));
    return threads;
  }
}
