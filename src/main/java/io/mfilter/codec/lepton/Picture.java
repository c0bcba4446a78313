package io.mfilter.codec.lepton;

import io.mfilter.codec.jpeg.Component;
import io.mfilter.codec.jpeg.Frame;
import io.mfilter.codec.jpeg.Jpeg;
import io.mfilter.codec.jpeg.Marker;
import io.mfilter.codec.jpeg.Padding;
import io.mfilter.codec.jpeg.QuantTable;
import io.mfilter.codec.jpeg.Scan;
import io.mfilter.codec.jpeg.ScanWriter;
import io.mfilter.codec.jpeg.Segment;
import io.mfilter.codec.jpeg.ZigZag;
import io.mfilter.error.CorruptDataException;
import io.mfilter.error.UnsupportedDataException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** How Lepton looks at a JPEG, in both directions. */
final class Picture {
  static final int MAX_COMPONENTS = 3;

  private static final int MAX_MARKER_SEGMENTS = 1 << 16;

  private Picture() {}

  /** Returns the picture that a file's sections describe, still without coefficients. */
  static Jpeg describedBy(Sections sections) throws IOException {
    byte[] bytes = sections.markerSegments;
    List<Segment> segments = new ArrayList<>(List.of(Segment.of(Marker.SOI)));
    int at = 0;
    while (at < bytes.length) {
      if (segments.size() > MAX_MARKER_SEGMENTS) {
        throw new UnsupportedDataException(
            "JPEG with more than " + MAX_MARKER_SEGMENTS + " segments");
      }
      Segment segment = Segment.at(bytes, at, bytes.length);
      segments.add(segment);
      at += segment.bytes().length;
    }
    Jpeg jpeg = Jpeg.of(segments, Padding.repeating(sections.padPattern));
    int components = jpeg.frame().components().size();
    if (components > MAX_COMPONENTS) {
      throw new UnsupportedDataException("Lepton cannot hold " + components + " components");
    }
    return jpeg;
  }

  /**
   * Whether one sequential scan has all components, so that each segment can write its part of it.
   */
  static boolean isSingleScan(Jpeg jpeg) {
    Frame frame = jpeg.frame();
    return !frame.progressive()
        && jpeg.scans().get(0).components().size() == frame.components().size();
  }

  /** Returns how many rows of a single scan's units make an MCU row. */
  static int unitRowsPerMcu(Scan scan) {
    return scan.interleaved() ? 1 : scan.components().get(0).component().vertical();
  }

  static ScanWriter scanWriter(Scan scan, int padPattern, OutputStream out) {
    ScanWriter writer = new ScanWriter(scan, Padding.repeating(padPattern), out);
    writer.limitRunsToTable();
    writer.useLastCodes();
    return writer;
  }

  /** Returns the four quantisation tables, each read only up to its first zero. */
  static int[][] quantisers(Jpeg jpeg, boolean onlyBeforeFirstScan) throws IOException {
    int[][] tables = new int[4][64];
    for (Segment segment : jpeg.segments()) {
      if (segment.marker() == Marker.SOS && onlyBeforeFirstScan) {
        break;
      }
      if (segment.marker() == Marker.DQT) {
        for (QuantTable table : QuantTable.parse(segment)) {
          copyUpToZero(table.values(), tables[table.slot()]);
        }
      }
    }
    return tables;
  }

  private static void copyUpToZero(int[] source, int[] target) {
    for (int k = 0; k < 64; k++) {
      int position = ZigZag.natural(k);
      target[position] = source[position];
      if (source[position] == 0) {
        return;
      }
    }
  }

  static List<Plane> planes(Frame frame, int[][] quantisers, int[] lastCodedBlocks)
      throws CorruptDataException {
    List<Plane> planes = new ArrayList<>();
    for (Component component : frame.components()) {
      int index = planes.size();
      int last = component.blockCount() - 1;
      if (lastCodedBlocks.length > 0) {
        last = (int) Math.min(last, Integer.toUnsignedLong(lastCodedBlocks[index]));
      }
      if (component.quantSlot() >= quantisers.length) {
        throw new CorruptDataException("JPEG names an unknown quantisation table");
      }
      planes.add(new Plane(index, component, quantisers[component.quantSlot()], last + 1));
    }
    return planes;
  }

  static int codedMcuRows(List<Plane> planes) {
    int rows = 0;
    for (Plane plane : planes) {
      rows = Math.max(rows, plane.codedMcuRows());
    }
    return rows;
  }
}
