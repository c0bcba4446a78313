package io.mfilter.transform.base64;

import io.mfilter.spi.Piece;
import io.mfilter.spi.Region;
import io.mfilter.spi.Window;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * As much of a run of text as makes one piece.
 *
 * @param unfinished whether it was cut because of its length
 */
record Run(Piece piece, boolean unfinished) {
  /** Makes a region of this piece and those that {@code readOn} finds after it. */
  Region region(int offset, String format, Function<Excerpt, @Nullable Run> readOn) {
    return new Region(offset, format, new Cutter(this, readOn));
  }

  private static final class Cutter implements Region.Cutter {
    private final Function<Excerpt, @Nullable Run> readOn;
    private @Nullable Run first;
    private boolean unfinished;

    Cutter(Run first, Function<Excerpt, @Nullable Run> readOn) {
      this.first = first;
      this.readOn = readOn;
    }

    @Override
    public @Nullable Piece next(Window window) {
      Run run = first == null && unfinished ? readOn.apply(new Excerpt(window)) : first;
      if (run == null || window.reach(run.piece().length()) < run.piece().length()) {
        return null;
      }
      first = null;
      unfinished = run.unfinished();
      return run.piece();
    }
  }
}
