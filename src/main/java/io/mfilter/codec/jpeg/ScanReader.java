package io.mfilter.codec.jpeg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Decodes one scan into stretches of sound units. After a flaw it carries on with the next unit, as
 * a viewer would, and the bytes in between become the gap before the next stretch.
 */
final class ScanReader {
  /** A scan is given up once it has more than one flaw for so many bytes. */
  private static final int BYTES_PER_FLAW = 48;

  /** A refinement that has lost step with the scans before it only adds noise to the picture. */
  private static final int BYTES_PER_FLAW_IN_REFINEMENT = 1024;

  /** Flaws come in bursts, so the scan is credited with this many bytes at its start. */
  private static final int CREDIT = 4096;

  private final byte[] data;
  private final int dataStart;
  private final ScanInput in;
  private final Scan scan;
  private final Padding padding;
  private final UnitLayout layout;
  private final BlockReader.State state = new BlockReader.State();
  private final BlockReader[] readers;
  private final List<Stretch> stretches = new ArrayList<>();
  private int unit;
  private int restarts;

  /** The last place where a stretch can end: no flaw before it, and no end-of-band run across. */
  private int safeUnit;

  private long safePosition;
  private boolean safeIsClosed;

  /** The index in the file up to which stretches and their gaps reach. */
  private int covered;

  ScanReader(byte[] data, int start, ScanInput in, Scan scan, Padding padding, long[][] nonZero) {
    this.data = data;
    this.in = in;
    this.scan = scan;
    this.padding = padding;
    dataStart = start;
    covered = start;
    layout = new UnitLayout(scan);
    readers = new BlockReader[scan.components().size()];
    for (int i = 0; i < readers.length; i++) {
      ScanComponent part = scan.components().get(i);
      readers[i] = new BlockReader(in, state, scan, part, nonZero[part.index()]);
    }
  }

  /** Reads the scan, and returns whether it has the restart markers that its header promises. */
  boolean read() {
    in.startScan(dataStart, layout.parts.length);
    int interval = scan.restartInterval();
    boolean unmarked = interval > 0 && interval < scan.unitCount() && in.marker() == ScanInput.END;
    if (unmarked) {
      scan.ignoreRestartInterval();
    }
    int allowed = scan.band().refines() ? BYTES_PER_FLAW_IN_REFINEMENT : BYTES_PER_FLAW;
    int flaws = 0;
    while (unit < scan.unitCount()) {
      readStretch();
      if (unit == scan.unitCount() || !recover()) {
        break;
      }
      if (++flaws > (CREDIT + fileIndex(in.position) - dataStart) / allowed) {
        break;
      }
    }
    scan.setStretches(stretches, covered - dataStart);
    scan.setRunLimit(state.runLimit());
    return !unmarked;
  }

  private void readStretch() {
    ScanPoint start = point();
    int gapEnd = Math.max(covered, fileIndex(in.position + 7));
    state.flawed = false;
    state.run = -1;
    markSafe(false);
    boolean sound = true;
    while (sound && unit < scan.unitCount()) {
      if (unit % scan.unitsWide() == 0 && scan.band().whole()) {
        scan.rowStarts().add(point());
      }
      sound = readUnits() && (!atBoundary() || passBoundary());
    }
    if (safeUnit > start.unit()) {
      stretches.add(
          new Stretch(Arrays.copyOfRange(data, covered, gapEnd), start, safeUnit, safeIsClosed));
      covered = Math.max(gapEnd, fileIndex(safePosition));
    }
  }

  /** Reads up to the end of the row or interval. After a flaw, the unit is the one that follows. */
  private boolean readUnits() {
    int interval = scan.restartInterval();
    int row = unit / scan.unitsWide();
    int column = unit - row * scan.unitsWide();
    int count = scan.unitsWide() - column;
    int end = column + (interval == 0 ? count : Math.min(count, interval - unit % interval));
    int[] parts = layout.parts;
    state.block = unit * parts.length;
    for (; column < end; column++) {
      for (int block = 0; block < parts.length; block++, state.block++) {
        readers[parts[block]].read(layout.offset(block, column, row));
      }
      unit++;
      if (state.flawed || in.remaining() < 0) {
        return false;
      }
      if (state.run <= 0) {
        markSafe(false);
      }
    }
    return true;
  }

  private boolean atBoundary() {
    int interval = scan.restartInterval();
    return unit == scan.unitCount() || (interval > 0 && unit % interval == 0);
  }

  /** Passes the padding and any restart marker, if they are where they belong. */
  private boolean passBoundary() {
    boolean restart = unit < scan.unitCount();
    if (state.run > 0
        || (restart && (in.remaining() >= 8 || !in.endsWith(Marker.RST0 + restarts % 8)))) {
      return false;
    }
    int count = in.paddingLength();
    padding.add(in.read(count), count);
    if (restart) {
      in.passMarker();
      restart(restarts + 1);
    }
    markSafe(true);
    return true;
  }

  /** Finds the place to carry on from, or returns false if the data has run out. */
  private boolean recover() {
    int interval = scan.restartInterval();
    if (in.remaining() >= 0 && !atBoundary()) {
      return true;
    }
    int marker = in.marker();
    boolean isRestart = interval > 0 && Marker.isRestart(marker);
    if (in.remaining() >= 8 && (!isRestart || marker % 8 == (restarts + 1) % 8)) {
      // The marker that is due here is missing.
      in.position += in.paddingLength();
      restart(restarts + 1);
      return true;
    }
    if (marker == ScanInput.END) {
      return false;
    }
    in.passMarker();
    if (isRestart) {
      unit = Math.min(scan.unitCount(), Frame.divideUp(unit, interval) * interval);
      restart(marker % 8 + 1);
    }
    return true;
  }

  private void restart(int passed) {
    restarts = passed;
    state.run = -1;
    for (BlockReader reader : readers) {
      reader.predictor = 0;
    }
  }

  private void markSafe(boolean closed) {
    safeUnit = unit;
    safePosition = in.position;
    safeIsClosed = closed;
  }

  private int fileIndex(long bitPosition) {
    return in.fileIndex((int) (bitPosition >>> 3));
  }

  private ScanPoint point() {
    int[] predictors = new int[Frame.MAX_COMPONENTS];
    for (int i = 0; i < readers.length; i++) {
      predictors[scan.components().get(i).index()] = readers[i].predictor;
    }
    int bitCount = (int) in.position & 7;
    int bits = in.plain[(int) (in.position >>> 3)] & (0xFF00 >> bitCount) & 0xFF;
    return new ScanPoint(
        unit, fileIndex(in.position) - dataStart, bitCount, bits, predictors, restarts);
  }
}
