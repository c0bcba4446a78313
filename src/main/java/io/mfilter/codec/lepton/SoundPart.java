package io.mfilter.codec.lepton;

import static io.mfilter.codec.lepton.Restrictions.require;

import io.mfilter.codec.jpeg.Component;
import io.mfilter.codec.jpeg.Frame;
import io.mfilter.codec.jpeg.HuffmanTable;
import io.mfilter.codec.jpeg.Jpeg;
import io.mfilter.codec.jpeg.Marker;
import io.mfilter.codec.jpeg.Scan;
import io.mfilter.codec.jpeg.ScanComponent;
import io.mfilter.codec.jpeg.Segment;
import io.mfilter.codec.jpeg.Stretch;
import io.mfilter.io.ByteWriter;
import io.mfilter.io.Bytes;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The start of a JPEG, as far as a Lepton decoder rebuilds it from headers and coefficients. The
 * rest is the tail.
 */
final class SoundPart {
  /** The sections, still without hand-overs. */
  final Sections sections = new Sections();

  final boolean singleScan;

  /** The bytes of coded data in this part. */
  int codedLength;

  private final Jpeg jpeg;
  private final byte[] data;
  private int length;
  private int scans;
  private int statedRestartInterval;

  /**
   * Takes a picture and the bytes that it was read from. Coefficients beyond this part may be
   * cleared.
   */
  SoundPart(Jpeg jpeg, byte[] data) throws IOException {
    this.jpeg = jpeg;
    this.data = data;
    singleScan = Picture.isSingleScan(jpeg);
    int pattern = jpeg.padding().pattern();
    // Past a flaw, anything may pass for padding.
    require(pattern >= 0 || !jpeg.scans().get(0).intact(), "padding bits that vary");
    sections.padPattern = pattern & 0xFF;
    takeSegments();
    require(
        codedLength > 0, "a picture whose first scan is missing, damaged, or follows stray bytes");
    sections.tail = Arrays.copyOfRange(data, length, data.length);
    checkAgainstStatedHeaders();
  }

  private void takeSegments() throws IOException {
    ByteWriter markerSegments = new ByteWriter();
    List<Segment> segments = jpeg.segments();
    length = segments.get(0).bytes().length;
    for (Segment segment : segments.subList(1, segments.size())) {
      int marker = segment.marker();
      if (!Marker.isHeader(marker) && !Marker.isApplication(marker) && marker != Marker.COM) {
        break;
      }
      markerSegments.bytes(segment.bytes());
      length += segment.bytes().length;
      if (marker == Marker.DRI) {
        statedRestartInterval = Bytes.u16be(segment.bytes(), Segment.BODY);
      }
      if (marker == Marker.SOS && (!takeScan(jpeg.scans().get(scans++)) || singleScan)) {
        break;
      }
    }
    require(scans == jpeg.scans().size(), "stray bytes or damage before a scan");
    sections.markerSegments = markerSegments.toByteArray();
  }

  /** Returns whether the whole scan was taken. */
  private boolean takeScan(Scan scan) throws IOException {
    // The reader ignores the interval of a scan that has no restart marker at all.
    boolean unmarked = scan.restartInterval() != statedRestartInterval;
    require(!unmarked || !scan.intact(), "a scan without its restart markers");
    int taken = scan.length();
    if (!scan.intact()) {
      require(
          singleScan || scan.stretches().size() <= 1,
          "damage in the middle of one of several scans");
      List<Stretch> stretches = scan.stretches();
      int units =
          stretches.isEmpty() || stretches.get(0).start().unit() > 0 ? 0 : stretches.get(0).end();
      if (unmarked) {
        units = Math.min(units, statedRestartInterval - 1);
      }
      taken = matchingLength(scan, units);
      if (singleScan && units > 0) {
        endAfter(scan, units);
      }
    } else if (scan.runBreaks().size() + scan.extraZeroRuns().size() > 0 || repeatsSymbols(scan)) {
      require(
          matchingLength(scan, scan.unitCount()) == taken,
          "a scan that is not coded in the shortest way, or with a symbol's last code");
    }
    length += taken;
    codedLength += taken;
    return scan.intact();
  }

  private static boolean repeatsSymbols(Scan scan) {
    for (ScanComponent part : scan.components()) {
      for (HuffmanTable table : List.of(part.dc(), part.ac())) {
        BitSet symbols = new BitSet();
        for (int symbol : table.symbols()) {
          symbols.set(symbol);
        }
        if (symbols.cardinality() < table.symbols().length) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns for how many bytes a decoder would write what the file has. */
  private int matchingLength(Scan scan, int units) throws IOException {
    ClippedOutput rebuilt = new ClippedOutput(data.length - length);
    Picture.scanWriter(scan, sections.padPattern, rebuilt).writeUpTo(units);
    int mismatch =
        Arrays.mismatch(rebuilt.array(), 0, rebuilt.size(), data, length, length + rebuilt.size());
    return mismatch < 0 ? rebuilt.size() : mismatch;
  }

  /**
   * Ends the coded blocks with the MCU row of a single scan's last sound unit, and clears the rest
   * of that row.
   */
  private void endAfter(Scan scan, int units) {
    int unitRow = (units - 1) / scan.unitsWide();
    int mcuRows = unitRow / Picture.unitRowsPerMcu(scan) + 1;
    codeOnly(mcuRows);
    for (Component component : jpeg.frame().components()) {
      int across = scan.interleaved() ? component.horizontal() : 1;
      int down = scan.interleaved() ? component.vertical() : 1;
      int width = component.blocksWide();
      for (int row = unitRow * down; row < mcuRows * component.vertical(); row++) {
        int kept = row < (unitRow + 1) * down ? (units - unitRow * scan.unitsWide()) * across : 0;
        Arrays.fill(
            component.coefficients(), (row * width + kept) * 64, (row + 1) * width * 64, (short) 0);
      }
    }
  }

  private void codeOnly(int mcuRows) {
    List<Component> components = jpeg.frame().components();
    sections.lastCodedBlocks = new int[Frame.MAX_COMPONENTS];
    for (int i = 0; i < components.size(); i++) {
      sections.lastCodedBlocks[i] =
          mcuRows * components.get(i).vertical() * components.get(i).blocksWide() - 1;
    }
  }

  /** The reader makes up for headers that the data belies. A Lepton decoder believes them. */
  private void checkAgainstStatedHeaders() throws IOException {
    for (Segment segment : jpeg.segments()) {
      require(segment.marker() != Marker.DNL, "a height that follows the scan");
    }
    Jpeg stated = Picture.describedBy(sections);
    Restrictions.check(stated);

    if (stated.frame().height() != jpeg.frame().height()) {
      require(!jpeg.scans().get(0).intact(), "a picture that is lower than its header says");
      if (!singleScan) {
        codeOnly(jpeg.frame().mcusHigh());
      }
    }
  }
}
