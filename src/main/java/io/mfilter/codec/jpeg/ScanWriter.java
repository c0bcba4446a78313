package io.mfilter.codec.jpeg;

import java.io.IOException;
import java.io.OutputStream;

/**
 * Writes the coded data of one scan, or of a range of its units. Several writers may work on one
 * scan at once.
 */
public final class ScanWriter {
  private final Scan scan;
  private final Padding.Cursor padding;
  private final UnitLayout layout;
  private final ScanOutput out;
  private final EndOfBandRun run;
  private final BlockWriter[] writers;
  private BlockMarks.Cursor runBreaks = new BlockMarks().new Cursor();
  private BlockMarks.Cursor extraZeroRuns = new BlockMarks().new Cursor();
  private int restartLimit = Integer.MAX_VALUE;
  private int startOffset;
  private int restarts;
  private int unit;
  private int startedRow = -1;

  /**
   * Makes a writer at the start of the scan that codes each block in the shortest way, whatever the
   * scan's marks say. Listed padding is used from its first bit on.
   */
  public ScanWriter(Scan scan, Padding padding, OutputStream out) {
    this(scan, padding.new Cursor(), new long[Frame.MAX_COMPONENTS][0], out);
  }

  ScanWriter(Scan scan, Padding.Cursor padding, long[][] nonZero, OutputStream sink) {
    this.scan = scan;
    this.padding = padding;
    layout = new UnitLayout(scan);
    out = new ScanOutput(sink, layout.parts.length);
    run = new EndOfBandRun(out);
    writers = new BlockWriter[scan.components().size()];
    for (int i = 0; i < writers.length; i++) {
      ScanComponent part = scan.components().get(i);
      writers[i] = new BlockWriter(out, run, scan, part, nonZero[part.index()]);
    }
  }

  /** Leaves out the scan's restart markers after so many, but still pads and resets there. */
  public void limitRestarts(int markers) {
    restartLimit = markers;
  }

  /** Writes a symbol that a table lists twice with its last code. */
  public void useLastCodes() {
    for (int i = 0; i < writers.length; i++) {
      writers[i].useLastCodes(scan.components().get(i));
    }
  }

  /** Ends each end-of-band run at the longest that the AC table has a code for. */
  public void limitRunsToTable() {
    int[] codes = scan.components().get(0).ac().codes();
    int size = 14;
    while (size > 0 && codes[size << 4] == 0) {
      size--;
    }
    run.setLimit((2 << size) - 1);
  }

  /** Moves to a point; the first byte written then includes the point's bits. */
  public void startAt(ScanPoint point) {
    unit = point.unit();
    restarts = point.nextRestart();
    startOffset = point.offset() - out.passed();
    out.count = point.bitCount();
    out.bits = point.bits() >> (8 - point.bitCount());
    for (int i = 0; i < writers.length; i++) {
      writers[i].predictor = point.predictor(scan.components().get(i).index());
    }
  }

  /**
   * Writes the units before {@code end}, with the padding and restart marker that are due after
   * each. Only bits that do not fill a byte, and an open end-of-band run, are held back.
   */
  public void writeUpTo(int end) throws IOException {
    write(Math.min(end, scan.unitCount()), true);
    out.drain();
  }

  /** Where the writer stands. */
  public ScanPoint point() {
    int[] predictors = new int[Frame.MAX_COMPONENTS];
    for (int i = 0; i < writers.length; i++) {
      predictors[scan.components().get(i).index()] = writers[i].predictor;
    }
    int bits = (int) (out.bits << (8 - out.count)) & 0xFF;
    return new ScanPoint(unit, startOffset + out.passed(), out.count, bits, predictors, restarts);
  }

  /** Repeats the choices that the scan's marks record. */
  void followMarks() {
    if (scan.runLimit() > 0) {
      run.setLimit(scan.runLimit());
    }
    runBreaks = scan.runBreaks().new Cursor();
    extraZeroRuns = scan.extraZeroRuns().new Cursor();
  }

  /** Writes the bytes that lie wholly inside a stretch. */
  void write(Stretch stretch) throws IOException {
    startAt(stretch.start());
    out.skipPendingByte();
    write(stretch.end(), stretch.closed());
    run.flush();
    out.drain();
  }

  private void write(int end, boolean closed) throws IOException {
    int interval = scan.restartInterval();
    while (unit < end) {
      int count = Math.min(end - unit, scan.unitsWide() - unit % scan.unitsWide());
      writeUnits(interval == 0 ? count : Math.min(count, interval - unit % interval));
      boolean due = unit == scan.unitCount() || (interval > 0 && unit % interval == 0);
      if (due && (closed || unit < end)) {
        writeBoundary();
      }
    }
  }

  /** Writes units that lie in one row. */
  private void writeUnits(int count) throws IOException {
    int row = unit / scan.unitsWide();
    int first = unit % scan.unitsWide();
    if (row != startedRow) {
      startedRow = row;
      for (BlockWriter writer : writers) {
        writer.startRow(row);
      }
    }
    int[] parts = layout.parts;
    int number = unit * parts.length;
    for (int column = first; column < first + count; column++) {
      for (int block = 0; block < parts.length; block++, number++) {
        if (runBreaks.countAt(number) != 0) {
          run.flush();
        }
        writers[parts[block]].write(
            layout.offset(block, column, row), extraZeroRuns.countAt(number));
      }
      out.endUnit();
    }
    unit += count;
  }

  private void writeBoundary() throws IOException {
    run.flush();
    int count = -out.count & 7;
    out.write(padding.next(count), count);
    if (unit < scan.unitCount()) {
      if (restarts < restartLimit) {
        out.writeMarker(Marker.RST0 + restarts % 8);
      }
      restarts++;
      for (BlockWriter writer : writers) {
        writer.predictor = 0;
      }
    }
  }
}
