package io.mfilter.spi;

import org.jspecify.annotations.Nullable;

/**
 * A run of bytes that a detector recognised, such as the samples of a recording. It may start far
 * ahead and be of any length, since it is cut into pieces as the input flows by.
 *
 * @param offset the distance from the detector's window to the region's first byte
 * @param format what the bytes are, for reports, such as "AIFF"
 * @param cutter cuts the region into pieces
 * @since 1.0
 */
public record Region(long offset, String format, Cutter cutter) {
  /** Checks that the offset is not negative. */
  public Region {
    if (offset < 0) {
      throw new IllegalArgumentException("negative region offset " + offset);
    }
  }

  /** Returns a region of a single piece. The piece is dropped if the input ends inside it. */
  public static Region whole(long offset, int length, String format, Piece.Encoder encoder) {
    return new Region(offset, format, new Whole(new Piece(length, encoder)));
  }

  /** Returns a region that is only reported, with the reason. Its bytes are scanned as usual. */
  public static Region declined(long offset, long length, String format, String reason) {
    return new Region(offset, format, new Declined(length, reason));
  }

  /**
   * Cuts one region, on the scanner's thread. As with a {@link Detector}, a call may be broken off
   * and repeated, so change state only after the last {@link Window#reach}.
   */
  @FunctionalInterface
  public interface Cutter {
    /**
     * Returns the piece that starts at the window's position 0 and has been reached for, or null
     * where the region ends.
     */
    @Nullable Piece next(Window window);
  }

  /**
   * The cutter of a region that is only reported.
   *
   * @param length the length to report
   * @param reason why the region is left as it is
   */
  public record Declined(long length, String reason) implements Cutter {
    @Override
    public @Nullable Piece next(Window window) {
      return null;
    }
  }

  private static final class Whole implements Cutter {
    private final Piece piece;
    private boolean taken;

    Whole(Piece piece) {
      this.piece = piece;
    }

    @Override
    public @Nullable Piece next(Window window) {
      if (taken || window.reach(piece.length()) < piece.length()) {
        return null;
      }
      taken = true;
      return piece;
    }
  }
}
