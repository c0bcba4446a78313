package io.mfilter.transform.jpeg;

import io.mfilter.io.ByteSource;
import io.mfilter.spi.Detector;
import io.mfilter.spi.Piece;
import io.mfilter.spi.Region;
import io.mfilter.spi.Window;
import java.util.List;

/**
 * Turns a start marker into a region. False signatures and nested files may make it pass over the
 * same bytes again, so both of its walks draw on allowances that grow only with the input.
 */
final class JpegDetector implements Detector {
  private static final String FORMAT = "JPEG";

  /** Below this many bytes of scans, a frame's own overhead eats the gain. */
  private static final int SMALLEST_SCANS = 256;

  /** Every candidate may take so many steps, whatever came before it. */
  private static final int FREE_STEPS = 40;

  private static final int SHARED_STEPS = 8192;
  private static final int BYTES_PER_SHARED_STEP = 16;
  private static final int PASSES_OVER_SCANS = 4;

  private final Piece.Encoder encoder;
  private long sharedStepsTaken;
  private long scanBytesPassed;
  private long horizon;

  JpegDetector(Piece.Encoder encoder) {
    this.encoder = encoder;
  }

  @Override
  public List<Region> detect(Window window) {
    ByteSource source =
        new ByteSource(window.array(), window.offset(), window.limit(), window::reach);
    long shared = SHARED_STEPS + window.position() / BYTES_PER_SHARED_STEP - sharedStepsTaken;
    HeaderWalk header = new HeaderWalk(source, FREE_STEPS + Math.max(0, shared));
    int scanStart = header.findFirstScan();
    long steps = Math.max(0, header.steps() - FREE_STEPS);
    if (scanStart < 0
        || scanBytesPassed > PASSES_OVER_SCANS * Math.max(horizon, window.position())) {
      sharedStepsTaken += steps;
      return List.of();
    }
    ScanWalk scans = new ScanWalk(source, scanStart);
    int length = scans.findEnd();
    sharedStepsTaken += steps;
    scanBytesPassed += scans.position() - scanStart;
    horizon = Math.max(horizon, window.position() + scans.position());
    String reason = header.unsupportedKind();
    if (reason == null && length - scanStart < SMALLEST_SCANS) {
      reason = "too small to gain";
    }
    return List.of(
        reason == null
            ? Region.whole(0, length, FORMAT, encoder)
            : Region.declined(0, length, FORMAT, reason));
  }
}
