package io.mfilter.codec.brunsli;

import io.mfilter.codec.jpeg.HuffmanTable;
import io.mfilter.codec.jpeg.StandardTables;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Stores a JPEG's Huffman tables, grouped by the DHT segments that hold them. */
final class HuffmanTables {
  private static final int MOST_TABLES = 511;
  private static final int MOST_DC_SYMBOLS = 12;

  /** AC symbols in the order in which they are expected, up to those that follow a rule. */
  private static final String COMMON_AC_SYMBOLS =
      """
      1 0 2 3 17 4 5 33 18 49 65 6 81 19 97 7 34 113 50 129 20 145 161 8
      35 66 177 193 21 82 209 240 36 51 98 114 9 130 10 22 52 225 23 37 241
      """;

  private static final int[] DC_SYMBOLS = Numbers.upTo(16);
  private static final int[] AC_SYMBOLS = acSymbols();

  private HuffmanTables() {}

  private static int[] acSymbols() {
    int[] common = Numbers.parse(COMMON_AC_SYMBOLS);
    int[] symbols = Arrays.copyOf(common, 256);
    boolean[] listed = new boolean[256];
    for (int symbol : common) {
      listed[symbol] = true;
    }
    int count = common.length;
    for (int group = 0; group < 3; group++) {
      for (int symbol = 0; symbol < 256; symbol++) {
        int size = symbol & 15;
        int groupOfSymbol = size > 10 || symbol == 0xE0 ? 2 : size == 0 ? 1 : 0;
        if (!listed[symbol] && groupOfSymbol == group) {
          symbols[count++] = symbol;
        }
      }
    }
    return symbols;
  }

  static void write(BitOutput out, List<List<HuffmanTable>> segments) throws IOException {
    int left = 0;
    for (List<HuffmanTable> tables : segments) {
      left += tables.size();
    }
    Refusal.unlessHeld(left > 0 && left <= MOST_TABLES, left + " Huffman tables");
    for (List<HuffmanTable> tables : segments) {
      for (int i = 0; i < tables.size(); i++) {
        HuffmanTable table = tables.get(i);
        out.writeFlag(--left == 0);
        out.write(table.slot(), 2);
        out.writeFlag(table.slot() >= HuffmanTable.AC);
        if (left > 0) {
          out.writeFlag(i == tables.size() - 1);
        }
        writeCodes(out, table);
      }
    }
  }

  private static void writeCodes(BitOutput out, HuffmanTable table) throws IOException {
    for (int number = 0; number < 2; number++) {
      HuffmanTable stock = stock(table.slot(), number);
      if (Arrays.equals(table.counts(), stock.counts())
          && Arrays.equals(table.symbols(), stock.symbols())) {
        out.writeFlag(true);
        out.write(number, 1);
        return;
      }
    }
    out.writeFlag(false);
    int longest = HuffmanTable.MAX_LENGTH;
    while (longest > 1 && table.counts()[longest] == 0) {
      longest--;
    }
    out.write(longest - 1, 4);
    for (int length = 1; length <= longest; length++) {
      int most = mostCodes(table.slot(), table.counts(), length, longest);
      Refusal.unlessHeld(table.counts()[length] <= most, "a Huffman table with this many codes");
      out.write(table.counts()[length], Numbers.bitLength(most));
    }
    Ranking unused = symbolsOf(table.slot());
    for (int symbol : table.symbols()) {
      int place = unused.placeOf(symbol);
      Refusal.unlessHeld(place >= 0, "a Huffman table with a repeated or impossible symbol");
      out.writeDigits(place, 2, digitsOfPlace(unused));
      unused.drop(place);
    }
  }

  static List<List<HuffmanTable>> read(BitInput in) throws IOException {
    List<List<HuffmanTable>> segments = new ArrayList<>();
    List<HuffmanTable> tables = new ArrayList<>();
    for (int count = 0; count <= MOST_TABLES; count++) {
      boolean lastOfAll = in.readFlag();
      int slot = in.read(2) + (in.readFlag() ? HuffmanTable.AC : 0);
      boolean lastOfSegment = lastOfAll || in.readFlag();
      tables.add(in.readFlag() ? stock(slot, in.read(1)) : readCodes(in, slot));
      if (lastOfSegment) {
        segments.add(tables);
        tables = new ArrayList<>();
      }
      if (lastOfAll) {
        return segments;
      }
    }
    throw Refusal.damaged("there are too many Huffman tables");
  }

  private static HuffmanTable readCodes(BitInput in, int slot) throws IOException {
    int longest = in.read(4) + 1;
    int[] counts = new int[HuffmanTable.MAX_LENGTH + 1];
    int total = 0;
    for (int length = 1; length <= longest; length++) {
      int most = mostCodes(slot, counts, length, longest);
      counts[length] = in.read(Numbers.bitLength(most));
      Refusal.unlessSound(counts[length] <= most, "a Huffman table has too many codes");
      total += counts[length];
    }
    Ranking unused = symbolsOf(slot);
    int[] symbols = new int[total];
    for (int i = 0; i < total; i++) {
      symbols[i] = unused.take(in.readDigits(2, digitsOfPlace(unused)));
    }
    return new HuffmanTable(slot, counts, symbols);
  }

  /** How many codes of a length fit after the shorter ones, with the code of all ones kept free. */
  private static int mostCodes(int slot, int[] counts, int length, int longest) {
    int symbols = slot < HuffmanTable.AC ? MOST_DC_SYMBOLS : 256;
    int room = (1 << longest) - 1;
    for (int shorter = 1; shorter < length; shorter++) {
      symbols -= counts[shorter];
      room -= counts[shorter] << longest - shorter;
    }
    return Math.min(symbols, room >> longest - length);
  }

  private static HuffmanTable stock(int slot, int number) {
    HuffmanTable standard =
        StandardTables.forSlot(slot < HuffmanTable.AC ? 1 - number : HuffmanTable.AC + number);
    return new HuffmanTable(slot, standard.counts(), standard.symbols());
  }

  private static Ranking symbolsOf(int slot) {
    return new Ranking(slot < HuffmanTable.AC ? DC_SYMBOLS : AC_SYMBOLS);
  }

  private static int digitsOfPlace(Ranking unused) {
    return (Numbers.bitLength(unused.size() - 1) + 1) / 2;
  }
}
