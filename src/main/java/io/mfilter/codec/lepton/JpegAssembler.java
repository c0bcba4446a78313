package io.mfilter.codec.lepton;

import io.mfilter.codec.jpeg.Jpeg;
import io.mfilter.codec.jpeg.Marker;
import io.mfilter.codec.jpeg.Scan;
import io.mfilter.codec.jpeg.ScanWriter;
import io.mfilter.codec.jpeg.Segment;
import io.mfilter.error.CorruptDataException;
import io.mfilter.io.TaskRunner;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Huffman-codes the decoded coefficients and joins them with the headers. The work is split into
 * parts: the segments of a single scan, or else whole scans.
 */
final class JpegAssembler {
  private final LeptonFile file;
  private final Sections sections;
  private final Jpeg jpeg;
  private final boolean bySegment;
  private final ClippedOutput[] parts;
  private final AtomicLong produced = new AtomicLong();

  JpegAssembler(LeptonFile file, Jpeg jpeg) {
    this.file = file;
    this.jpeg = jpeg;
    sections = file.sections();
    bySegment = file.hasHandovers() && Picture.isSingleScan(jpeg);
    parts = new ClippedOutput[bySegment ? sections.handovers.size() : jpeg.scans().size()];
  }

  /** May be called for several segments at once. */
  void segmentDecoded(int segment, int firstMcuRow, int endMcuRow) throws IOException {
    if (!bySegment) {
      return;
    }
    Scan scan = jpeg.scans().get(0);
    Handover handover = sections.handovers.get(segment);
    if (handover.state().bitCount() >= Byte.SIZE && firstMcuRow < endMcuRow) {
      throw new CorruptDataException("damaged Lepton file: a hand-over is not valid");
    }
    parts[segment] =
        new ClippedOutput(
            (int) Math.min(Integer.toUnsignedLong(handover.length()), file.jpegLength()));
    if (firstMcuRow < endMcuRow) {
      int unitsPerMcuRow = Picture.unitRowsPerMcu(scan) * scan.unitsWide();
      int first = firstMcuRow * unitsPerMcuRow;
      ScanWriter writer = writer(0, parts[segment]);
      writer.startAt(handover.pointAt(first, restartsBefore(scan, first)));
      write(writer, first, endMcuRow * unitsPerMcuRow, scan.unitsWide(), parts[segment]);
    }
  }

  /** Returns the JPEG, once all segments are decoded. */
  byte[] finish(TaskRunner tasks) throws IOException {
    if (!bySegment) {
      List<Callable<?>> scans = new ArrayList<>();
      for (int i = 0; i < parts.length; i++) {
        int index = i;
        scans.add(
            () -> {
              Scan scan = jpeg.scans().get(index);
              parts[index] = new ClippedOutput(file.jpegLength());
              write(
                  writer(index, parts[index]), 0, scan.unitCount(), scan.unitsWide(), parts[index]);
              return null;
            });
      }
      tasks.runAll(scans);
    }
    return join();
  }

  private ScanWriter writer(int scan, ClippedOutput out) {
    ScanWriter writer = Picture.scanWriter(jpeg.scans().get(scan), sections.padPattern, out);
    if (sections.restartCounts.length > 0) {
      writer.limitRestarts(scan < sections.restartCounts.length ? sections.restartCounts[scan] : 0);
    }
    return writer;
  }

  private void write(ScanWriter writer, int firstUnit, int endUnit, int step, ClippedOutput out)
      throws IOException {
    for (int unit = firstUnit; unit < endUnit && !out.isFull(); unit += step) {
      int before = out.size();
      writer.writeUpTo(unit + step);
      // Only the part that a cut falls in has more bytes than the JPEG takes from it.
      if (produced.addAndGet(out.size() - before) > 2L * file.jpegLength()) {
        throw wrongLength();
      }
    }
  }

  private byte[] join() throws IOException {
    boolean cutsTail = file.origin().cutsTail();
    if (!cutsTail && sections.tail.length > file.jpegLength()) {
      throw wrongLength();
    }
    ClippedOutput out = ClippedOutput.preallocated(file.jpegLength());
    out.holdBack(cutsTail ? 0 : sections.tail.length);
    out.write(sections.prefix);
    int scan = 0;
    for (Segment segment : jpeg.segments()) {
      if (!sections.slice || scan > 0) {
        out.write(segment.bytes());
      }
      if (segment.marker() == Marker.SOS) {
        appendScan(scan++, out);
      }
    }
    out.holdBack(0);
    out.write(sections.tail);
    if (!out.isFull()) {
      throw wrongLength();
    }
    return out.array();
  }

  private void appendScan(int scan, ClippedOutput out) {
    int first = bySegment ? 0 : scan;
    int end = bySegment ? (scan == 0 ? parts.length : 0) : scan + 1;
    for (int part = first; part < end; part++) {
      out.write(parts[part].array(), 0, parts[part].size());
    }
    if (scan < sections.strayRestarts.length) {
      int next = restartsBefore(jpeg.scans().get(scan), jpeg.scans().get(scan).unitCount() - 1);
      for (int i = 0; i < Byte.toUnsignedInt(sections.strayRestarts[scan]); i++) {
        out.write(0xFF);
        out.write(Marker.RST0 + (next + i) % 8);
      }
    }
  }

  private static int restartsBefore(Scan scan, int unit) {
    return scan.restartInterval() == 0 ? 0 : unit / scan.restartInterval();
  }

  private static CorruptDataException wrongLength() {
    return new CorruptDataException(
        "damaged Lepton file: the JPEG does not come out at the stated length");
  }
}
