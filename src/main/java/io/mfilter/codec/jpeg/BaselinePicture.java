package io.mfilter.codec.jpeg;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Makes the plainest kind of JPEG: one sequential scan with the standard Huffman tables. */
final class BaselinePicture {
  private BaselinePicture() {}

  /** Returns a picture of zeros whose components are sampled and quantised like the models. */
  static Jpeg empty(int width, int height, List<Component> models) throws IOException {
    boolean grey = models.size() == 1;
    List<QuantTable> quant = new ArrayList<>();
    List<Component> components = new ArrayList<>();
    for (Component model : models) {
      components.add(
          new Component(
              components.size() + 1,
              grey ? 1 : model.horizontal(),
              grey ? 1 : model.vertical(),
              slotFor(model.quantisers(), quant)));
    }
    int marker = Marker.SOF_BASELINE;
    for (QuantTable table : quant) {
      marker = table.wide() ? Marker.SOF_EXTENDED : marker;
    }
    // The tables only cost room in a payload, so one pair serves all components.
    List<HuffmanTable> huffman =
        List.of(StandardTables.forSlot(0), StandardTables.forSlot(HuffmanTable.AC));
    List<Segment> segments =
        List.of(
            Segment.of(Marker.SOI),
            QuantTable.segment(quant),
            new Frame(marker, width, height, components).segment(),
            HuffmanTable.segment(huffman),
            scanHeader(components.size()),
            Segment.of(Marker.EOI));
    Jpeg picture = Jpeg.of(segments, new Padding());
    picture.frame().allocate();
    return picture;
  }

  /** Fills in the scan's length and row starts, as a reader of the picture's bytes would. */
  static void measure(Jpeg picture) throws IOException {
    Scan scan = picture.scans().get(0);
    ScanWriter writer = new ScanWriter(scan, picture.padding(), OutputStream.nullOutputStream());
    for (int row = 1; row <= scan.unitsHigh(); row++) {
      scan.rowStarts().add(writer.point());
      writer.writeUpTo(row * scan.unitsWide());
    }
    scan.setStretches(scan.stretches(), writer.point().offset());
  }

  private static int slotFor(int[] quantisers, List<QuantTable> tables) {
    for (QuantTable table : tables) {
      if (Arrays.equals(table.values(), quantisers)) {
        return table.slot();
      }
    }
    boolean wide = false;
    for (int value : quantisers) {
      wide |= value > 0xFF;
    }
    tables.add(new QuantTable(tables.size(), wide, quantisers));
    return tables.size() - 1;
  }

  private static Segment scanHeader(int components) throws IOException {
    byte[] body = new byte[1 + 2 * components + 3];
    body[0] = (byte) components;
    for (int i = 0; i < components; i++) {
      body[1 + 2 * i] = (byte) (i + 1);
    }
    body[body.length - 2] = 63;
    return Segment.of(Marker.SOS, body);
  }
}
