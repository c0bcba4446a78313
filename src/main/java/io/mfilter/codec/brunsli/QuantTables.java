package io.mfilter.codec.brunsli;

import io.mfilter.codec.jpeg.Component;
import io.mfilter.codec.jpeg.Frame;
import io.mfilter.codec.jpeg.QuantTable;
import io.mfilter.codec.jpeg.Segment;
import io.mfilter.codec.jpeg.ZigZag;
import io.mfilter.io.ByteReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A JPEG's quantisation tables. The structure section has their layout in DQT segments, and the
 * quantisers section has their values and which of them each component uses.
 */
final class QuantTables {
  private static final int MOST_TABLES = 4;
  private static final int STEP_BITS = 16;

  private final List<QuantTable> tables = new ArrayList<>();
  private final BitSet endsSegment = new BitSet();
  private final int[] tableOfComponent;

  private QuantTables(int components) {
    tableOfComponent = new int[components];
  }

  static QuantTables of(List<Segment> dqtSegments, Frame frame) throws IOException {
    QuantTables all = new QuantTables(frame.components().size());
    for (Segment segment : dqtSegments) {
      all.tables.addAll(QuantTable.parse(segment));
      all.endsSegment.set(all.tables.size() - 1);
    }
    Refusal.unlessHeld(all.tables.size() <= MOST_TABLES, "more than 4 quantisation tables");
    for (int i = 0; i < all.tableOfComponent.length; i++) {
      all.tableOfComponent[i] = all.firstFor(frame.components().get(i));
    }
    return all;
  }

  private int firstFor(Component component) throws IOException {
    for (int i = 0; i < tables.size(); i++) {
      if (tables.get(i).slot() == component.quantSlot()) {
        return i;
      }
    }
    throw Refusal.cannotHold("a component without a quantisation table");
  }

  /** Reads tables whose values are left to {@link #readValues}. */
  static QuantTables readLayout(BitInput in, int components) throws IOException {
    QuantTables all = new QuantTables(components);
    int count = in.read(2) + 1;
    for (int i = 0; i < count; i++) {
      int slot = in.read(2);
      all.endsSegment.set(i, i == count - 1 || in.readFlag());
      int precision = in.read(4);
      Refusal.unlessSound(precision <= 1, "a quantisation table has an unknown precision");
      all.tables.add(new QuantTable(slot, precision == 1, new int[64]));
    }
    return all;
  }

  void writeLayout(BitOutput out) {
    out.write(tables.size() - 1, 2);
    for (int i = 0; i < tables.size(); i++) {
      out.write(tables.get(i).slot(), 2);
      if (i < tables.size() - 1) {
        out.writeFlag(endsSegment.get(i));
      }
      out.write(tables.get(i).wide() ? 1 : 0, 4);
    }
  }

  void readValues(ByteReader section) throws IOException {
    BitInput in = new BitInput(section);
    Refusal.unlessSound(
        in.read(2) + 1 == tables.size(), "the counts of quantisation tables differ");
    for (int i = 0; i < tables.size(); i++) {
      QuantTable table = tables.get(i);
      int[] values =
          in.readFlag() ? readSteps(in, i == 0) : StockQuantisers.stock(i == 0, in.read(3));
      for (int k = 0; k < 64; k++) {
        Refusal.unlessSound(
            values[k] > 0 && values[k] <= (table.wide() ? 0xFFFF : 0xFF),
            "a quantiser is out of range");
        table.values()[k] = values[k];
      }
    }
    for (int i = 0; i < tableOfComponent.length; i++) {
      tableOfComponent[i] = in.read(2);
      Refusal.unlessSound(tableOfComponent[i] < tables.size(), "a quantisation table is missing");
    }
    in.align().expectEnd();
  }

  private static int[] readSteps(BitInput in, boolean first) throws IOException {
    int[] values = StockQuantisers.predictor(first, in.read(6));
    int error = 0;
    for (int k = 0; k < 64; k++) {
      if (in.readFlag()) {
        error += (in.readFlag() ? -1 : 1) * (in.readNumber(STEP_BITS) + 1);
      }
      values[ZigZag.natural(k)] += error;
    }
    return values;
  }

  byte[] valuesSection() throws IOException {
    BitOutput out = new BitOutput();
    out.write(tables.size() - 1, 2);
    for (int i = 0; i < tables.size(); i++) {
      writeValues(out, tables.get(i).values(), i == 0);
    }
    for (int table : tableOfComponent) {
      out.write(table, 2);
    }
    return out.align().toByteArray();
  }

  private static void writeValues(BitOutput out, int[] values, boolean first) throws IOException {
    for (int value : values) {
      Refusal.unlessHeld(value > 0, "a quantiser of zero");
    }
    for (int number = 0; number < StockQuantisers.COUNT; number++) {
      if (Arrays.equals(values, StockQuantisers.stock(first, number))) {
        out.writeFlag(false);
        out.write(number, 3);
        return;
      }
    }
    int scale = bestScale(values, first);
    out.writeFlag(true);
    out.write(scale, 6);
    for (int step : steps(values, StockQuantisers.predictor(first, scale))) {
      Refusal.unlessHeld(Math.abs(step) <= 1 << STEP_BITS, "quantisers so far apart");
      out.writeFlag(step != 0);
      if (step != 0) {
        out.writeFlag(step < 0);
        out.writeNumber(Math.abs(step) - 1, STEP_BITS);
      }
    }
  }

  private static int bestScale(int[] values, boolean first) {
    int best = 0;
    int fewestBits = Integer.MAX_VALUE;
    for (int scale = 0; scale < StockQuantisers.SCALES; scale++) {
      int bits = 0;
      for (int step : steps(values, StockQuantisers.predictor(first, scale))) {
        bits += step == 0 ? 0 : 2 + 2 * Numbers.bitLength(Math.abs(step) - 1);
      }
      if (bits < fewestBits) {
        fewestBits = bits;
        best = scale;
      }
    }
    return best;
  }

  /** Returns how the error of the prediction changes along the zigzag. */
  private static int[] steps(int[] values, int[] predictor) {
    int[] steps = new int[64];
    for (int k = 0, before = 0; k < 64; k++) {
      int position = ZigZag.natural(k);
      steps[k] = values[position] - predictor[position] - before;
      before += steps[k];
    }
    return steps;
  }

  List<Segment> segments() throws IOException {
    List<Segment> segments = new ArrayList<>();
    for (int first = 0, end; first < tables.size(); first = end) {
      end = endsSegment.nextSetBit(first) + 1;
      segments.add(QuantTable.segment(tables.subList(first, end)));
    }
    return segments;
  }

  int[] slotsOfComponents() {
    int[] slots = new int[tableOfComponent.length];
    for (int i = 0; i < slots.length; i++) {
      slots[i] = tables.get(tableOfComponent[i]).slot();
    }
    return slots;
  }

  Plane[] planesOf(Frame frame) {
    Plane[] planes = new Plane[tableOfComponent.length];
    for (int i = 0; i < planes.length; i++) {
      planes[i] = new Plane(frame.components().get(i), tables.get(tableOfComponent[i]).values());
    }
    return planes;
  }
}
