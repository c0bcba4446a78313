package io.mfilter.stream;

import io.mfilter.io.Pipeline;
import io.mfilter.io.Workers;
import io.mfilter.spi.Listener;
import io.mfilter.spi.Settings;
import java.io.IOException;
import java.io.InputStream;

/** Turns bytes into frames. */
public final class Encoder {
  private final Engine engine;
  private final Listener listener;
  private final FrameConsumer frames;
  private final Pipeline pipeline;

  private final Feeder feeder;
  private long encoded;

  /** Takes frames in order, on the thread that calls the encoder. */
  @FunctionalInterface
  public interface FrameConsumer {
    void accept(Frame frame) throws IOException;
  }

  public Encoder(Settings settings, Listener listener, Workers workers, FrameConsumer frames)
      throws IOException {
    this(new Engine(TransformSet.installed(), settings, workers), listener, frames);
  }

  Encoder(Engine engine, Listener listener, FrameConsumer frames) throws IOException {
    Workers workers = engine.workers();
    this.engine = engine;
    this.listener = new RegionLog(listener, engine.settings().log());
    this.frames = frames;
    this.pipeline = new Pipeline(workers, engine.limits().inFlight(workers.threads()));
    this.feeder =
        new Feeder(
            engine, new Assembler(engine, Scope.TOP, this.listener, this::deliver, pipeline));
  }

  /** Tells whether any transform finds a piece to encode. It reads no further than it must. */
  public static boolean recognises(InputStream in, Settings settings) throws IOException {
    Engine engine = new Engine(TransformSet.installed(), settings, new Workers(1, null));
    return Survey.findsPiece(engine, in);
  }

  public void write(byte[] bytes, int offset, int length) throws IOException {
    if (feeder.write(bytes, offset, length)) {
      engine.workers().hurry();
    }
  }

  /**
   * Ends a file: no region runs across this point. The workers go on, and the action runs when all
   * frames before it have been consumed.
   */
  public void boundary(Pipeline.Action action) throws IOException {
    feeder.endFile();
    pipeline.then(0, action);
  }

  /** Ends a file and hands on all frames. More may be written afterwards. */
  public void drain() throws IOException {
    feeder.endFile();
    pipeline.drain();
  }

  private void deliver(Frame frame) throws IOException {
    frames.accept(frame);
    encoded += frame.length();
    listener.progress(encoded);
  }
}
