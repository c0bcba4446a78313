package io.mfilter.codec.jpeg;

import io.mfilter.error.CorruptDataException;
import io.mfilter.error.UnsupportedDataException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows the headers of a file in order. A segment that is refused changes nothing. */
final class Headers {
  /**
   * Each scan costs a pass over a component, however few bytes it has. Never lower it: decoders
   * check it too.
   */
  private static final int MAX_SCANS = 1024;

  private static final int MAX_LOW_BIT = 13;
  private static final int UNCODED = 16;

  private final @Nullable HuffmanTable[] huffman = new HuffmanTable[2 * HuffmanTable.AC];
  private final @Nullable QuantTable[] quant = new QuantTable[256];
  private final boolean[] quantised = new boolean[Frame.MAX_COMPONENTS];
  private final int[][] lowestCodedBit = new int[Frame.MAX_COMPONENTS][64];
  private final List<Scan> scans = new ArrayList<>();
  private @Nullable Frame frame;
  private @Nullable String irregularity;
  private int height;
  private int restartInterval;
  private boolean ended;

  Headers() {
    for (int[] bits : lowestCodedBit) {
      Arrays.fill(bits, UNCODED);
    }
  }

  /** Sets the height that counts in place of the frame header's. */
  void setHeight(int height) {
    this.height = height;
  }

  void apply(Segment segment) throws IOException {
    switch (segment.marker()) {
      case Marker.DHT -> {
        for (HuffmanTable table : HuffmanTable.parse(segment)) {
          huffman[table.slot()] = table;
        }
      }
      case Marker.DQT -> {
        for (QuantTable table : QuantTable.parse(segment)) {
          quant[table.slot()] = table;
        }
      }
      case Marker.DRI -> {
        segment.requireLength(Segment.BODY + 2);
        restartInterval = segment.shortAt(Segment.BODY);
      }
      case Marker.SOS -> startScan(segment);
      case Marker.EOI -> ended = true;
      default -> {
        if (Marker.isFrame(segment.marker())) {
          startFrame(segment);
        }
      }
    }
  }

  /** Keeps the first reason why the file is not regular. */
  void note(String reason) {
    if (irregularity == null) {
      irregularity = reason;
    }
  }

  Frame frame() throws IOException {
    if (frame == null) {
      throw new CorruptDataException("JPEG has no frame header before its first scan");
    }
    return frame;
  }

  boolean hasScan() {
    return !scans.isEmpty();
  }

  Scan lastScan() {
    return scans.get(scans.size() - 1);
  }

  Jpeg finish(List<Segment> segments, Padding padding) throws IOException {
    if (scans.isEmpty()) {
      throw new CorruptDataException("JPEG has no scan");
    }
    for (int i = 0; i < frame().components().size(); i++) {
      quantise(i);
      if (!quantised[i]) {
        note("a quantisation table is missing");
      }
    }
    if (!ended) {
      note("the end marker is missing");
    }
    return new Jpeg(segments, frame(), scans, padding, irregularity);
  }

  private void startFrame(Segment segment) throws IOException {
    if (frame != null) {
      throw segment.malformed("starts a second frame");
    }
    int stated = segment.shortAt(Frame.HEIGHT);
    frame = Frame.parse(segment, height == 0 ? stated : height);
    if (frame.height() != stated) {
      note(stated == 0 ? "the height follows the first scan" : "the picture is cut off");
    }
  }

  private void startScan(Segment segment) throws IOException {
    if (scans.size() == MAX_SCANS) {
      throw new UnsupportedDataException("JPEG with more than " + MAX_SCANS + " scans");
    }
    int count = segment.byteAt(Segment.BODY);
    int at = Segment.BODY + 1 + 2 * count;
    segment.requireLength(at + 3);
    int bits = segment.byteAt(at + 2);
    Band stated = new Band(segment.byteAt(at), segment.byteAt(at + 1), bits >> 4, bits & 15);
    Scan scan = new Scan(frame(), components(segment, count), stated, restartInterval);
    requireNewBits(segment, scan);
    Band band = scan.band();
    for (ScanComponent part : scan.components()) {
      Arrays.fill(lowestCodedBit[part.index()], band.first(), band.last() + 1, band.lowBit());
      quantise(part.index());
      if ((band.first() == 0 && !band.refines() && huffman[part.dcNumber()] == null)
          || (band.last() > 0 && huffman[HuffmanTable.AC + part.acNumber()] == null)) {
        note("a Huffman table is missing");
      }
    }
    scans.add(scan);
  }

  private List<ScanComponent> components(Segment segment, int count) throws IOException {
    List<Component> all = frame().components();
    if (count == 0) {
      throw segment.malformed("names no component");
    }
    List<ScanComponent> parts = new ArrayList<>();
    int taken = 0;
    for (int at = Segment.BODY + 1; parts.size() < count; at += 2) {
      // Some encoders give all components one id; they are then meant in order.
      int index = 0;
      while (index < all.size()
          && (all.get(index).id() != segment.byteAt(at) || (taken >> index & 1) != 0)) {
        index++;
      }
      if (index == all.size()) {
        throw segment.malformed("names an unknown component");
      }
      taken |= 1 << index;
      int dc = segment.byteAt(at + 1) >> 4;
      int ac = segment.byteAt(at + 1) & 15;
      parts.add(
          new ScanComponent(index, all.get(index), dc, ac, table(dc), table(HuffmanTable.AC + ac)));
    }
    return parts;
  }

  private HuffmanTable table(int slot) {
    HuffmanTable table = huffman[slot];
    return table != null ? table : StandardTables.forSlot(slot);
  }

  /** A scan can be written from the final coefficients only if no other scan overwrites it. */
  private void requireNewBits(Segment segment, Scan scan) throws IOException {
    Band band = scan.band();
    if (band.first() > band.last() || band.last() > 63 || band.lowBit() > MAX_LOW_BIT) {
      throw segment.malformed("has an impossible band");
    }
    for (ScanComponent part : scan.components()) {
      for (int k = band.first(); k <= band.last(); k++) {
        int coded = lowestCodedBit[part.index()][k];
        if (band.refines() ? coded <= band.lowBit() : coded != UNCODED) {
          throw segment.malformed("repeats an earlier scan");
        }
      }
    }
  }

  private void quantise(int index) throws IOException {
    Component component = frame().components().get(index);
    QuantTable table = quant[component.quantSlot()];
    if (!quantised[index] && table != null) {
      component.setQuantisers(table.values());
      quantised[index] = true;
    }
  }
}
