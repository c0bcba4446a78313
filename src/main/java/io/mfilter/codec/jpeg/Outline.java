package io.mfilter.codec.jpeg;

import io.mfilter.io.ByteReader;
import io.mfilter.io.ByteWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Stores all of a JPEG but its coefficients, however irregular it is. The file's own bytes stay in
 * order and apart from the notes, so that what they contain can still be recognised.
 */
public final class Outline {
  /** A bound on the objects that one byte of notes can turn into. */
  public static final int MEMORY_PER_NOTE = 32;

  private static final int MAX = Integer.MAX_VALUE;

  private Outline() {}

  /** Appends the notes, and the bytes of the file that no coefficient stands for. */
  public static void write(Jpeg jpeg, ByteWriter notes, ByteWriter literal) {
    notes.varint(jpeg.frame().height());
    writePadding(jpeg.padding(), notes);
    // Without its start marker, the literal bytes are not taken for a JPEG again.
    List<Segment> segments = jpeg.segments().subList(1, jpeg.segments().size());
    notes.varint(segments.size());
    int scans = 0;
    for (Segment segment : segments) {
      notes.varint(2L * segment.bytes().length + (Marker.isHeader(segment.marker()) ? 1 : 0));
      literal.bytes(segment.bytes());
      if (segment.marker() == Marker.SOS) {
        writeScan(jpeg.scans().get(scans++), notes, literal);
      }
    }
  }

  /** Returns the JPEG, with its coefficients not allocated yet. */
  public static Jpeg read(ByteReader notes, ByteReader literal) throws IOException {
    Headers headers = new Headers();
    headers.setHeight(notes.varint("height", 1, 0xFFFF));
    Padding padding = readPadding(notes);
    List<Segment> segments = new ArrayList<>(List.of(Segment.of(Marker.SOI)));
    for (int count = notes.varint("segment count", 1, MAX); count > 0; count--) {
      long kind = notes.varint();
      byte[] bytes = literal.bytes(kind >>> 1);
      Segment segment = (kind & 1) == 0 ? Segment.junk(bytes) : Segment.at(bytes, 0, bytes.length);
      headers.apply(segment);
      segments.add(segment);
      if (segment.marker() == Marker.SOS) {
        readScan(headers.lastScan(), notes, literal);
      }
    }
    return headers.finish(segments, padding);
  }

  private static void writePadding(Padding padding, ByteWriter notes) {
    if (padding.pattern() >= 0) {
      notes.varint(0).u8(padding.pattern());
      return;
    }
    notes.varint(padding.size());
    for (int i = 0; i < padding.size(); i += 8) {
      int bits = 0;
      for (int j = i; j < i + 8; j++) {
        bits = bits << 1 | padding.bit(j);
      }
      notes.u8(bits);
    }
  }

  private static Padding readPadding(ByteReader notes) throws IOException {
    int size = notes.varint("padding length", 0, MAX - 8);
    if (size == 0) {
      return Padding.repeating(notes.u8());
    }
    Padding padding = new Padding();
    for (int i = 0; i < size; i += 8) {
      padding.add(notes.u8(), 8);
    }
    return padding;
  }

  private static void writeScan(Scan scan, ByteWriter notes, ByteWriter literal) {
    notes.varint(2L * scan.stretches().size() + (scan.restartInterval() > 0 ? 1 : 0));
    int unit = 0;
    for (Stretch stretch : scan.stretches()) {
      ScanPoint start = stretch.start();
      notes.varint(stretch.gap().length);
      literal.bytes(stretch.gap());
      notes.varint(start.unit() - unit).varint(stretch.end() - start.unit());
      notes.u8((stretch.closed() ? 0x40 : 0) | (start.nextRestart() % 8) << 3 | start.bitCount());
      for (ScanComponent part : scan.components()) {
        notes.signedVarint(start.predictor(part.index()));
      }
      unit = stretch.end();
    }
    notes.varint(scan.runLimit());
    if (scan.runLimit() == 0) {
      writeMarks(scan.runBreaks(), notes);
    }
    writeMarks(scan.extraZeroRuns(), notes);
  }

  private static void readScan(Scan scan, ByteReader notes, ByteReader literal) throws IOException {
    int head = notes.varint("stretch count", 0, MAX);
    if ((head & 1) == 0) {
      scan.ignoreRestartInterval();
    }
    List<Stretch> stretches = new ArrayList<>();
    int unit = 0;
    while (stretches.size() < head >> 1) {
      byte[] gap = literal.bytes(notes.varint());
      int first = unit + notes.varint("units skipped", 0, scan.unitCount() - unit);
      unit = first + notes.varint("stretch length", 1, scan.unitCount() - first);
      int flags = notes.u8();
      int[] predictors = new int[Frame.MAX_COMPONENTS];
      for (ScanComponent part : scan.components()) {
        predictors[part.index()] = (short) notes.signedVarint();
      }
      ScanPoint start = new ScanPoint(first, 0, flags & 7, 0, predictors, flags >> 3 & 7);
      stretches.add(new Stretch(gap, start, unit, (flags & 0x40) != 0));
    }
    scan.setStretches(stretches, 0);
    scan.setRunLimit(notes.varint("run limit", 0, EndOfBandRun.LONGEST));
    if (scan.runLimit() == 0) {
      readMarks(scan.runBreaks(), notes);
    }
    readMarks(scan.extraZeroRuns(), notes);
  }

  private static void writeMarks(BlockMarks marks, ByteWriter notes) {
    notes.varint(marks.size());
    int next = 0;
    for (int i = 0; i < marks.size(); i++) {
      notes.varint(4L * (marks.block(i) - next) + marks.count(i) - 1);
      next = marks.block(i) + 1;
    }
  }

  private static void readMarks(BlockMarks marks, ByteReader notes) throws IOException {
    int next = 0;
    for (int count = notes.varint("mark count", 0, MAX); count > 0; count--) {
      int mark = notes.varint("mark", 0, MAX - 4 * next);
      marks.add(next + mark / 4, mark % 4 + 1);
      next += mark / 4 + 1;
    }
  }
}
