package io.mfilter.codec.jpeg;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** One table of a DQT segment. */
public final class QuantTable {
  static final int SLOTS = 4;

  private final int slot;
  private final boolean wide;
  private final int[] values;

  /** Makes a table for slot 0 to 3 of 64 values in natural order, stored in 16 bits if wide. */
  public QuantTable(int slot, boolean wide, int[] values) {
    this.slot = slot;
    this.wide = wide;
    this.values = values;
  }

  /** Returns the tables of a DQT segment. */
  public static List<QuantTable> parse(Segment segment) throws IOException {
    List<QuantTable> tables = new ArrayList<>();
    int at = Segment.BODY;
    while (at < segment.bytes().length) {
      int kind = segment.byteAt(at++);
      if ((kind & ~0x13) != 0) {
        throw segment.malformed("names an unknown quantisation table");
      }
      boolean wide = kind >= 0x10;
      int[] values = new int[64];
      for (int k = 0; k < 64; k++, at += wide ? 2 : 1) {
        values[ZigZag.natural(k)] = wide ? segment.shortAt(at) : segment.byteAt(at);
      }
      tables.add(new QuantTable(kind & 3, wide, values));
    }
    return tables;
  }

  /** Returns the DQT segment that holds these tables. */
  public static Segment segment(List<QuantTable> tables) throws IOException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    for (QuantTable table : tables) {
      body.write((table.wide ? 0x10 : 0) | table.slot);
      for (int k = 0; k < 64; k++) {
        int value = table.values[ZigZag.natural(k)];
        if (table.wide) {
          body.write(value >> 8);
        }
        body.write(value);
      }
    }
    return Segment.of(Marker.DQT, body.toByteArray());
  }

  /** The number, 0 to 3, by which components name this table. */
  public int slot() {
    return slot;
  }

  /** Whether the file stores the values in 16 bits. */
  public boolean wide() {
    return wide;
  }

  /** The 64 values in natural order, zeros included; not a copy. */
  public int[] values() {
    return values;
  }
}
