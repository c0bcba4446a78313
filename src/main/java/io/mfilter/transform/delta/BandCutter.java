package io.mfilter.transform.delta;

import io.mfilter.codec.predict.Band;
import io.mfilter.codec.predict.RowLayout;
import io.mfilter.format.raster.Picture.Rows;
import io.mfilter.format.raster.Picture.Strip;
import io.mfilter.format.raster.RowLikeness;
import io.mfilter.format.tar.MemberEnd;
import io.mfilter.spi.Piece;
import io.mfilter.spi.Region;
import io.mfilter.spi.Window;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cuts a picture into bands of whole rows and about equal size, as far as the input goes. */
final class BandCutter implements Region.Cutter {
  /** Very wide pictures get longer bands, since a band's first row is predicted poorly. */
  private static final int MIN_ROWS = 32;

  /** A place in the picture: before a row of a strip, and so many bytes into the region. */
  private record Cursor(int strip, long row, long position) {}

  /** A band, with the gaps between its strips, and where the next begins. */
  private record Cut(int rows, Gaps gaps, int length, Cursor end) {}

  private final Rows picture;
  private final boolean guessed;
  private final int bandRows;
  private final long totalRows;
  private Cursor cursor = new Cursor(0, 0, 0);

  /**
   * Prepares to cut.
   *
   * @param guessed whether the header had no signature. The picture then has one strip.
   */
  BandCutter(Rows picture, int bandLength, boolean guessed) {
    this.picture = picture;
    this.guessed = guessed;
    long rows = 0;
    for (Strip strip : picture.strips()) {
      rows += strip.rows();
    }
    totalRows = rows;
    int stride = picture.stride();
    int most = Math.min(Math.max(bandLength / stride, MIN_ROWS), Band.MAX_LENGTH / stride) & -2;
    long bands = (rows + most - 1) / most;
    // An even number, so that no band ends inside a mosaic's pattern.
    bandRows = (int) ((rows + bands - 1) / bands + 1) & -2;
  }

  @Override
  public @Nullable Piece next(Window window) {
    // Colours that are stored one after another predict each other only within one piece.
    if (picture.stacked() > 1 && cursor.position() == 0 && picture.length() <= Band.MAX_LENGTH) {
      Cut whole = cut((int) totalRows, available(window, (int) picture.length()));
      if (whole.rows() == totalRows) {
        return take(whole, picture.stacked());
      }
    }
    int wanted = cut(bandRows, Band.MAX_LENGTH).length();
    Cut band = cut(bandRows, available(window, wanted));
    if (guessed) {
      band = endBeforeOtherData(band, window);
    }
    return band.rows() == 0 ? null : take(band, 1);
  }

  private static int available(Window window, int wanted) {
    return MemberEnd.within(PictureDetector.source(window), wanted);
  }

  private Cut endBeforeOtherData(Cut band, Window window) {
    int stride = picture.stride();
    int rows = RowLikeness.rowsBeforeNoise(window.array(), window.offset(), band.rows(), stride);
    Cursor finished = new Cursor(picture.strips().size(), 0, picture.length());
    return rows == band.rows() ? band : new Cut(rows, band.gaps(), rows * stride, finished);
  }

  private Piece take(Cut band, int stacked) {
    cursor = band.end();
    List<RowLayout> layouts = picture.layouts();
    return new Piece(
        band.length(),
        (bytes, context) -> BandEncoder.encode(bytes, band.gaps(), layouts, stacked, context));
  }

  /** Takes up to so many rows from the cursor onwards, in up to so many bytes. */
  private Cut cut(int maxRows, int maxLength) {
    int stride = picture.stride();
    List<Gaps.Gap> gaps = new ArrayList<>();
    Cursor at = cursor;
    int rows = 0;
    int length = 0;
    while (rows < maxRows && at.strip() < picture.strips().size()) {
      Strip strip = picture.strips().get(at.strip());
      int gap = (int) (strip.offset() - picture.offset() + at.row() * stride - at.position());
      int room = Math.min(maxRows - rows, (maxLength - length - gap) / stride);
      int taken = (int) Math.min(room, strip.rows() - at.row());
      if (taken <= 0) {
        break;
      } else if (gap > 0) {
        gaps.add(new Gaps.Gap(rows * stride, gap));
      }
      rows += taken;
      length += gap + taken * stride;
      long position = cursor.position() + length;
      at =
          at.row() + taken == strip.rows()
              ? new Cursor(at.strip() + 1, 0, position)
              : new Cursor(at.strip(), at.row() + taken, position);
    }
    return new Cut(rows, new Gaps(gaps), length, at);
  }
}
