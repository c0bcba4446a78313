package io.mfilter.codec.jpeg;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** One table of a DHT segment. */
public final class HuffmanTable {
  /** Added to a table's number to make the slot of an AC table. */
  public static final int AC = 0x10;

  /** The length of the longest code. */
  public static final int MAX_LENGTH = 16;

  private final int slot;
  private final int[] counts;
  private final int[] symbols;

  /** Makes a table; the accessors describe the arguments. */
  public HuffmanTable(int slot, int[] counts, int[] symbols) {
    this.slot = slot;
    this.counts = counts;
    this.symbols = symbols;
  }

  /** Returns the tables of a DHT segment. */
  public static List<HuffmanTable> parse(Segment segment) throws IOException {
    List<HuffmanTable> tables = new ArrayList<>();
    int at = Segment.BODY;
    while (at < segment.bytes().length) {
      int slot = segment.byteAt(at++);
      if ((slot & ~(AC | 3)) != 0) {
        throw segment.malformed("names an unknown Huffman table");
      }
      int[] counts = new int[MAX_LENGTH + 1];
      int total = 0;
      int space = 1 << MAX_LENGTH;
      for (int length = 1; length <= MAX_LENGTH; length++) {
        counts[length] = segment.byteAt(at++);
        total += counts[length];
        space -= counts[length] << (MAX_LENGTH - length);
      }
      if (total > 256 || space < 0) {
        throw segment.malformed("has more Huffman codes than fit");
      }
      int[] symbols = new int[total];
      for (int i = 0; i < total; i++) {
        symbols[i] = segment.byteAt(at++);
      }
      tables.add(new HuffmanTable(slot, counts, symbols));
    }
    return tables;
  }

  /** Returns the DHT segment that holds these tables. */
  public static Segment segment(List<HuffmanTable> tables) throws IOException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    for (HuffmanTable table : tables) {
      body.write(table.slot);
      for (int length = 1; length <= MAX_LENGTH; length++) {
        body.write(table.counts[length]);
      }
      for (int symbol : table.symbols) {
        body.write(symbol);
      }
    }
    return Segment.of(Marker.DHT, body.toByteArray());
  }

  /** The table's number, 0 to 3, plus {@link #AC} for an AC table. */
  public int slot() {
    return slot;
  }

  /** At index 1 to 16, how many codes have that length; not a copy. */
  public int[] counts() {
    return counts;
  }

  /** The symbols in the order of their codes; not a copy. */
  public int[] symbols() {
    return symbols;
  }

  /**
   * Returns {@code code << 8 | length} for each symbol, or 0 if it has no code. A symbol that is
   * listed twice gets its first code.
   */
  int[] codes() {
    return fill(new int[256], false);
  }

  /** Fills an array as {@link #codes()} does, or with each symbol's last code, and returns it. */
  int[] fill(int[] codes, boolean lastCodes) {
    int code = 0;
    int index = 0;
    for (int length = 1; length <= MAX_LENGTH; length++, code <<= 1) {
      for (int i = 0; i < counts[length]; i++, code++) {
        int symbol = symbols[index++];
        if (lastCodes || codes[symbol] == 0) {
          codes[symbol] = code << 8 | length;
        }
      }
    }
    return codes;
  }
}
