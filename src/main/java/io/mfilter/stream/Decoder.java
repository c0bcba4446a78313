package io.mfilter.stream;

import io.mfilter.io.Workers;
import io.mfilter.spi.Listener;
import io.mfilter.spi.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Restores a stream frame by frame, decoding ahead on the workers. */
public final class Decoder {
  private final StreamReader reader;
  private final Engine engine;
  private final Listener listener;
  private final long capacity;
  private final Queue<Pending> pending = new ArrayDeque<>();
  private long weight;
  private long restored;
  private boolean atFlush;

  /** Thrown once all frames before it have been delivered. */
  private @Nullable IOException readFailure;

  /** A plain frame has no job. */
  private record Pending(Frame frame, Workers.@Nullable Job<FrameDecoder.Restored> job) {}

  public Decoder(InputStream in, Settings settings, Listener listener, Workers workers)
      throws IOException {
    this(in, new Engine(TransformSet.installed(), settings, workers), listener);
  }

  Decoder(InputStream in, Engine engine, Listener listener) {
    int threads = engine.workers().threads();
    this.reader = new StreamReader(in, engine.limits());
    this.engine = engine;
    this.listener = listener;
    this.capacity = threads > 1 ? engine.limits().inFlight(threads) : 0;
  }

  /** Returns the next original bytes, which have passed their checksum, or null at the end. */
  public byte @Nullable [] next() throws IOException {
    Workers.checkInterrupt();
    while (readFailure == null && !reader.hasEnded() && wantsFrame()) {
      readFrame();
    }
    Pending first = pending.poll();
    if (first == null) {
      if (readFailure != null) {
        throw readFailure;
      }
      return null;
    }
    weight -= first.frame().footprint();
    byte[] bytes = bytesOf(first);
    restored += bytes.length;
    listener.progress(restored);
    return bytes;
  }

  /** Reading past a flush could block, although all before it is due to the caller. */
  private boolean wantsFrame() {
    return pending.isEmpty() || !atFlush && weight < capacity && pending.element().job() != null;
  }

  private void readFrame() {
    try {
      Frame frame = reader.next();
      atFlush = frame == null;
      if (frame != null) {
        weight += frame.footprint();
        pending.add(new Pending(frame, frame instanceof Frame.Plain ? null : start(frame)));
      }
    } catch (IOException e) {
      readFailure = e;
    }
  }

  private Workers.Job<FrameDecoder.Restored> start(Frame frame) {
    FrameDecoder decoder = new FrameDecoder(engine, reader.storeSize());
    return engine.workers().submit(() -> decoder.restore(frame));
  }

  private byte[] bytesOf(Pending entry) throws IOException {
    Workers.Job<FrameDecoder.Restored> job = entry.job();
    if (job == null) {
      return ((Frame.Plain) entry.frame()).bytes();
    }
    FrameDecoder.Restored result = job.result();
    result.warnings().forEach(listener::warning);
    return result.bytes();
  }
}
