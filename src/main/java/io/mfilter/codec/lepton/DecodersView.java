package io.mfilter.codec.lepton;

import io.mfilter.codec.jpeg.Jpeg;
import io.mfilter.codec.jpeg.Marker;
import io.mfilter.codec.jpeg.Segment;
import io.mfilter.io.Bytes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The picture that the decoder fills and writes. It has the file's segments, but may be lower. */
final class DecodersView {
  private static final int HEIGHT_IN_FRAME_HEADER = Segment.BODY + 1;

  private DecodersView() {}

  static Jpeg of(Sections sections) throws IOException {
    Jpeg stated = Picture.describedBy(sections);
    List<Segment> segments = new ArrayList<>();
    for (Segment segment : stated.segments()) {
      if (Marker.isFrame(segment.marker())) {
        byte[] header = segment.bytes().clone();
        Bytes.put16be(
            header, HEIGHT_IN_FRAME_HEADER, neededHeight(stated, sections.lastCodedBlocks));
        segments.add(Segment.at(header, 0, header.length));
      } else {
        segments.add(segment);
      }
    }
    return Jpeg.of(segments, stated.padding()).withSegments(stated.segments());
  }

  /** The rows below a single scan's cut need no memory. */
  private static int neededHeight(Jpeg jpeg, int[] lastCodedBlocks) throws IOException {
    int height = jpeg.frame().height();
    if (!Picture.isSingleScan(jpeg)) {
      return height;
    }
    List<Plane> planes =
        Picture.planes(jpeg.frame(), Picture.quantisers(jpeg, true), lastCodedBlocks);
    // One spare row keeps the padding at the scan's end away from the cut.
    return Math.min(height, (Picture.codedMcuRows(planes) + 1) * 8 * jpeg.frame().maxVertical());
  }
}
