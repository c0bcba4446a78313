package io.mfilter.transform.delta;

import io.mfilter.format.raster.Bmp;
import io.mfilter.format.raster.Picture;
import io.mfilter.format.raster.Pnm;
import io.mfilter.format.raster.RowLikeness;
import io.mfilter.format.raster.Tga;
import io.mfilter.format.raster.Tiff;
import io.mfilter.io.ByteSource;
import io.mfilter.spi.Detector;
import io.mfilter.spi.Region;
import io.mfilter.spi.Window;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Hands each possible header to its parser, and makes regions of the pictures that it describes.
 */
final class PictureDetector implements Detector {
  /** Smaller pictures gain less than their frames cost. */
  private static final int MIN_LENGTH = 2048;

  /** How much of a possible TGA picture is looked at before it is believed. */
  private static final int TRIAL_LENGTH = 2 << 20;

  private final int bandLength;
  private final Throttle pnmThrottle = new Throttle();
  private final Throttle tiffThrottle = new Throttle();
  private final Throttle tgaThrottle = new Throttle();

  /** The TIFF file that has pages left, and where it started. */
  private Tiff.@Nullable Bookmark bookmark;

  private long tiffStart;

  PictureDetector(int bandLength) {
    this.bandLength = bandLength;
  }

  @Override
  public int search(Window window, int span) {
    int end = (int) Math.min(span, distanceToBookmark(window));
    int headers = window.reach(end + Tga.HEADER - 1L) - (Tga.HEADER - 1);
    int from = window.offset();
    int found = Tga.find(window.array(), from, from + headers) - from;
    return found < headers ? found : end;
  }

  @Override
  public List<Region> detect(Window window) {
    if (bookmark != null && distanceToBookmark(window) == 0) {
      long origin = window.position() - tiffStart;
      Tiff rest = Tiff.resume(source(window), origin, bookmark);
      if (!rest.pictures().isEmpty()) {
        bookmark = rest.bookmark();
        return regions(rest.pictures());
      }
      List<Region> others = detectFile(window);
      bookmark = distanceToBookmark(window) == 0 ? null : bookmark;
      return others;
    }
    return detectFile(window);
  }

  private long distanceToBookmark(Window window) {
    return bookmark == null
        ? Long.MAX_VALUE
        : Math.max(tiffStart + bookmark.after() - window.position(), 0);
  }

  private List<Region> detectFile(Window window) {
    if (window.reach(Tga.HEADER) < Tga.HEADER) {
      return List.of();
    } else if (Tga.isHeader(window.array(), window.offset())) {
      return detectTga(window);
    }
    byte[] data = window.array();
    int first = data[window.offset()];
    int second = data[window.offset() + 1];
    if (first == 'B' && second == 'M') {
      return regions(Bmp.parse(source(window)));
    } else if (first == 'P' && second >= '5' && second <= '7') {
      return detectPnm(window);
    } else if (first == second && (first == 'I' || first == 'M')) {
      return detectTiff(window);
    }
    return List.of();
  }

  private List<Region> detectPnm(Window window) {
    if (!pnmThrottle.allows(window.position())) {
      return List.of();
    }
    Pnm header = new Pnm(source(window));
    List<Picture> pictures = header.parse();
    pnmThrottle.charge(window.position(), header.bytesRead());
    return regions(pictures);
  }

  private List<Region> detectTiff(Window window) {
    if (!tiffThrottle.allows(window.position())) {
      return List.of();
    }
    Tiff tiff = Tiff.start(source(window));
    tiffThrottle.charge(window.position(), tiff.bytesRead());
    if (tiff.bookmark() != null) {
      bookmark = tiff.bookmark();
      tiffStart = window.position();
    }
    return regions(tiff.pictures());
  }

  private List<Region> detectTga(Window window) {
    if (!tgaThrottle.allows(window.position())) {
      return List.of();
    }
    Picture.Rows picture = Tga.parse(window.array(), window.offset());
    if (picture.length() < MIN_LENGTH || picture.offset() + picture.length() > window.unclaimed()) {
      return List.of();
    }
    int offset = (int) picture.offset();
    int reached = window.reach(offset + Math.min(picture.length(), TRIAL_LENGTH));
    tgaThrottle.charge(window.position(), 4 * RowLikeness.PROBES);
    int stride = picture.stride();
    int width = picture.layouts().get(0).width();
    int rows = (reached - offset) / stride;
    return RowLikeness.holds(window.array(), window.offset() + offset, rows, width, stride)
        ? List.of(new Region(offset, picture.format(), new BandCutter(picture, bandLength, true)))
        : List.of();
  }

  private List<Region> regions(List<Picture> pictures) {
    if (pictures.isEmpty()) {
      return List.of();
    }
    List<Region> regions = new ArrayList<>();
    for (Picture picture : pictures) {
      if (picture instanceof Picture.Rows rows && rows.length() >= MIN_LENGTH) {
        regions.add(
            new Region(rows.offset(), rows.format(), new BandCutter(rows, bandLength, false)));
      } else {
        String reason =
            picture instanceof Picture.Refused refused ? refused.reason() : "too small to gain";
        regions.add(Region.declined(picture.offset(), picture.length(), picture.format(), reason));
      }
    }
    return regions;
  }

  static ByteSource source(Window window) {
    return new ByteSource(window.array(), window.offset(), window.limit(), window::reach);
  }
}
