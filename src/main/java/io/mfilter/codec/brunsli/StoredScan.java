package io.mfilter.codec.brunsli;

import io.mfilter.codec.jpeg.Band;
import io.mfilter.codec.jpeg.BlockMarks;
import io.mfilter.codec.jpeg.Marker;
import io.mfilter.codec.jpeg.Scan;
import io.mfilter.codec.jpeg.ScanComponent;
import io.mfilter.codec.jpeg.Segment;
import io.mfilter.io.ByteWriter;
import io.mfilter.io.Bytes;
import java.io.IOException;

/** A scan in the structure section: its header, and where its encoder made unusual choices. */
final class StoredScan {
  private static final int GAP_BITS = 28;
  private static final int MOST_EXTRA_RUNS = 4;

  private final Band band;

  /** Six bits for each component: its index, DC table and AC table, from the low end. */
  private final int[] components;

  // Each mark as a block of four bytes and a count of one, until there is a scan to put it in.
  private final ByteWriter runBreaks = new ByteWriter(0);
  private final ByteWriter extraZeroRuns = new ByteWriter(0);

  StoredScan(BitInput in, Reservation memory) throws IOException {
    band = new Band(in.read(6), in.read(6), in.read(4), in.read(4));
    components = new int[in.read(2) + 1];
    for (int i = 0; i < components.length; i++) {
      components[i] = in.read(6);
    }
    for (int block = -1; in.readFlag(); ) {
      block = following(in, block + 1);
      memory.addMark();
      runBreaks.i32le(block).u8(1);
    }
    int block = 0;
    int runs = 0;
    while (in.readFlag()) {
      int next = following(in, block);
      if (next > block && runs > 0) {
        memory.addMark();
        extraZeroRuns.i32le(block).u8(runs);
        runs = 0;
      }
      block = next;
      Refusal.unlessSound(++runs <= MOST_EXTRA_RUNS, "a block has too many runs of zeros");
    }
    if (runs > 0) {
      extraZeroRuns.i32le(block).u8(runs);
    }
  }

  private static int following(BitInput in, int block) throws IOException {
    int next = block + in.readNumber(GAP_BITS);
    Refusal.unlessSound(next <= 1 << 30, "a scan names a block that it lacks");
    return next;
  }

  static void write(BitOutput out, Scan scan) throws IOException {
    Band band = scan.statedBand();
    Refusal.unlessHeld((band.first() | band.last()) < 64, "a scan header with a band past 63");
    out.write(band.first(), 6);
    out.write(band.last(), 6);
    out.write(band.highBit(), 4);
    out.write(band.lowBit(), 4);
    out.write(scan.components().size() - 1, 2);
    for (ScanComponent part : scan.components()) {
      Refusal.unlessHeld((part.dcNumber() | part.acNumber()) < 4, "a Huffman table number past 3");
      out.write(part.index() | part.dcNumber() << 2 | part.acNumber() << 4, 6);
    }
    writeMarks(out, scan.runBreaks(), 1);
    writeMarks(out, scan.extraZeroRuns(), 0);
  }

  private static void writeMarks(BitOutput out, BlockMarks marks, int leastGap) {
    int earliest = 0;
    for (int i = 0; i < marks.size(); i++) {
      for (int repeat = 0; repeat < marks.count(i); repeat++) {
        out.writeFlag(true);
        out.writeNumber(marks.block(i) - earliest, GAP_BITS);
        earliest = marks.block(i) + leastGap;
      }
    }
    out.writeFlag(false);
  }

  Segment segment(int[] componentIds) throws IOException {
    ByteWriter body = new ByteWriter().u8(components.length);
    for (int component : components) {
      Refusal.unlessSound((component & 3) < componentIds.length, "a scan's component is missing");
      body.u8(componentIds[component & 3]).u8((component >> 2 & 3) << 4 | component >> 4);
    }
    body.u8(band.first()).u8(band.last()).u8(band.highBit() << 4 | band.lowBit());
    return Segment.of(Marker.SOS, body.toByteArray());
  }

  void copyMarksTo(Scan scan) {
    copy(runBreaks, scan.runBreaks());
    copy(extraZeroRuns, scan.extraZeroRuns());
  }

  private static void copy(ByteWriter from, BlockMarks to) {
    for (int at = 0; at < from.size(); at += 5) {
      to.add(Bytes.i32le(from.array(), at), from.array()[at + 4]);
    }
  }
}
