package io.mfilter.codec.brunsli;

import io.mfilter.codec.jpeg.HuffmanTable;
import io.mfilter.codec.jpeg.Jpeg;
import io.mfilter.codec.jpeg.Marker;
import io.mfilter.codec.jpeg.Padding;
import io.mfilter.codec.jpeg.Scan;
import io.mfilter.codec.jpeg.Segment;
import io.mfilter.io.ByteWriter;
import io.mfilter.io.Bytes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Sorts a JPEG's segments into the structure, metadata and quantisers sections. */
final class StructureWriter {
  private static final int NO_INTERVAL = -1;

  private final Jpeg jpeg;
  private final BitOutput bits = new BitOutput();
  private final Metadata metadata = new Metadata();
  private final List<List<HuffmanTable>> huffmanTables = new ArrayList<>();
  private final List<Segment> dqtSegments = new ArrayList<>();
  private final ByteWriter junk = new ByteWriter();
  private int restartInterval = NO_INTERVAL;

  private StructureWriter(Jpeg jpeg) {
    this.jpeg = jpeg;
  }

  /** Writes the three sections, and returns the components with the quantisers that they state. */
  static Plane[] write(Jpeg jpeg, Header header, ByteWriter out) throws IOException {
    return new StructureWriter(jpeg).writeTo(header, out);
  }

  private Plane[] writeTo(Header header, ByteWriter out) throws IOException {
    writeMarkers();
    if (restartInterval != NO_INTERVAL) {
      bits.write(restartInterval, 16);
    }
    HuffmanTables.write(bits, huffmanTables);
    for (Scan scan : jpeg.scans()) {
      StoredScan.write(bits, scan);
    }
    QuantTables quantTables = QuantTables.of(dqtSegments, jpeg.frame());
    quantTables.writeLayout(bits);
    ComponentIds.write(bits, jpeg.frame());
    writePadding(header);
    bits.align().bytes(junk.array(), 0, junk.size());
    Fields.writeSection(out, Sections.STRUCTURE, bits.align().toByteArray());
    Fields.writeSection(out, Sections.METADATA, metadata.toSection());
    Fields.writeSection(out, Sections.QUANTISERS, quantTables.valuesSection());
    return quantTables.planesOf(jpeg.frame());
  }

  private void writeMarkers() throws IOException {
    boolean ended = false;
    for (Segment segment : jpeg.segments().subList(1, jpeg.segments().size())) {
      if (ended) {
        metadata.tail().bytes(segment.bytes());
      } else {
        bits.write(take(segment) - StructureReader.FIRST_MARKER, 6);
        ended = segment.marker() == Marker.EOI;
      }
    }
  }

  /** Keeps a segment's content, and returns the marker under which it is listed. */
  private int take(Segment segment) throws IOException {
    int marker = segment.marker();
    boolean tables = marker == Marker.DHT || marker == Marker.DQT;
    if (tables && segment.bytes().length == Segment.BODY) {
      return asJunk(segment);
    } else if (marker == Marker.DHT) {
      huffmanTables.add(HuffmanTable.parse(segment));
    } else if (marker == Marker.DQT) {
      dqtSegments.add(segment);
    } else if (marker == Marker.DRI) {
      int interval = Bytes.u16be(segment.bytes(), Segment.BODY);
      Refusal.unlessHeld(
          restartInterval == NO_INTERVAL || restartInterval == interval,
          "restart intervals that differ");
      restartInterval = interval;
    } else if (!Marker.isHeader(marker)
        && !Marker.isRestart(marker)
        && marker != Marker.EOI
        && !metadata.offer(segment)) {
      return asJunk(segment);
    }
    return marker;
  }

  private int asJunk(Segment segment) {
    junk.sizedBytes(segment.bytes());
    return Marker.JUNK;
  }

  private void writePadding(Header header) throws IOException {
    Padding padding = jpeg.padding();
    int count = padding.standard() ? 0 : padding.size();
    Refusal.unlessHeld(count <= header.paddingLimit(), "so many unusual padding bits");
    bits.writeDigits(count, 8, 4);
    for (int i = 0; i < count; i++) {
      bits.write(padding.bit(i), 1);
    }
  }
}
