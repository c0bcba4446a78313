package io.mfilter.stream;

import io.mfilter.io.Pipeline;
import io.mfilter.spi.Listener;
import io.mfilter.spi.Piece;
import io.mfilter.spi.Region;
import io.mfilter.spi.RegionReport;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Has the pieces of one scan encoded on the workers, and hands on frames and reports in order. */
final class Assembler implements Findings {
  private final Engine engine;
  private final Scope scope;
  private final Listener listener;
  private final Encoder.FrameConsumer frames;
  private final Pipeline pipeline;
  private Tally tally = new Tally();

  /** Sums up the pieces of the current region. */
  private static final class Tally {
    final List<Consumer<Listener>> events = new ArrayList<>();
    long length;
    long encodedLength;
    boolean applied;
    @Nullable String reason;
  }

  Assembler(
      Engine engine,
      Scope scope,
      Listener listener,
      Encoder.FrameConsumer frames,
      Pipeline pipeline) {
    this.engine = engine;
    this.scope = scope;
    this.listener = listener;
    this.frames = frames;
    this.pipeline = pipeline;
  }

  @Override
  public void plain(byte[] bytes) throws IOException {
    pipeline.then(bytes.length, () -> frames.accept(new Frame.Plain(bytes)));
  }

  @Override
  public void piece(Claim claim, long position, byte[] bytes, Piece.Encoder encoder)
      throws IOException {
    PieceJob job = new PieceJob(engine, scope.at(position), claim.transform(), bytes, encoder);
    pipeline.submit(bytes.length, job, this::collect);
  }

  private void collect(PieceJob.Outcome outcome) throws IOException {
    for (Frame frame : outcome.frames()) {
      tally.length += frame.length();
      tally.encodedLength += frame.encodedLength();
      frames.accept(frame);
    }
    tally.events.addAll(outcome.events());
    tally.applied |= outcome.reason() == null;
    if (tally.reason == null) {
      tally.reason = outcome.reason();
    }
  }

  @Override
  public void regionEnd(Claim claim) throws IOException {
    pipeline.then(
        0,
        () -> {
          Tally sum = tally;
          tally = new Tally();
          if (sum.length > 0) {
            report(claim, sum);
          }
        });
  }

  @Override
  public void declined(Claim claim, Region.Declined declined) throws IOException {
    Tally sum = new Tally();
    sum.length = declined.length();
    sum.encodedLength = declined.length();
    sum.reason = declined.reason();
    pipeline.then(0, () -> report(claim, sum));
  }

  @Override
  public void warning(String message) throws IOException {
    pipeline.then(0, () -> listener.warning(message));
  }

  private void report(Claim claim, Tally sum) {
    listener.region(
        new RegionReport(
            scope.offset() + claim.start(),
            sum.length,
            scope.depth(),
            claim.transform().name(),
            claim.region().format(),
            sum.applied,
            sum.encodedLength,
            sum.reason));
    sum.events.forEach(event -> event.accept(listener));
  }
}
