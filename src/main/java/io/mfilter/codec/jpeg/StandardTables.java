package io.mfilter.codec.jpeg;

import java.util.HexFormat;

/** The example Huffman tables of the JPEG standard, which Motion JPEG frames use unstated. */
public final class StandardTables {
  private static final HuffmanTable DC_LUMA =
      table(0, "00010501010101010100000000000000", "000102030405060708090a0b");
  private static final HuffmanTable DC_CHROMA =
      table(1, "00030101010101010101010000000000", "000102030405060708090a0b");
  private static final HuffmanTable AC_LUMA =
      table(
          HuffmanTable.AC | 0,
          "0002010303020403050504040000017d",
          "01020300041105122131410613516107227114328191a1082342b1c11552d1f024336272"
              + "82090a161718191a25262728292a3435363738393a434445464748494a53545556575859"
              + "5a636465666768696a737475767778797a838485868788898a92939495969798999aa2a3"
              + "a4a5a6a7a8a9aab2b3b4b5b6b7b8b9bac2c3c4c5c6c7c8c9cad2d3d4d5d6d7d8d9dae1e2"
              + "e3e4e5e6e7e8e9eaf1f2f3f4f5f6f7f8f9fa");
  private static final HuffmanTable AC_CHROMA =
      table(
          HuffmanTable.AC | 1,
          "00020102040403040705040400010277",
          "000102031104052131061241510761711322328108144291a1b1c109233352f0156272d1"
              + "0a162434e125f11718191a262728292a35363738393a434445464748494a535455565758"
              + "595a636465666768696a737475767778797a82838485868788898a92939495969798999a"
              + "a2a3a4a5a6a7a8a9aab2b3b4b5b6b7b8b9bac2c3c4c5c6c7c8c9cad2d3d4d5d6d7d8d9da"
              + "e2e3e4e5e6e7e8e9eaf2f3f4f5f6f7f8f9fa");

  private StandardTables() {}

  /** Returns the luminance table for a slot with number 0, and the chrominance table otherwise. */
  public static HuffmanTable forSlot(int slot) {
    boolean luma = (slot & 3) == 0;
    if (slot >= HuffmanTable.AC) {
      return luma ? AC_LUMA : AC_CHROMA;
    }
    return luma ? DC_LUMA : DC_CHROMA;
  }

  private static HuffmanTable table(int slot, String counts, String symbols) {
    return new HuffmanTable(slot, fromHex("00" + counts), fromHex(symbols));
  }

  private static int[] fromHex(String digits) {
    int[] values = new int[digits.length() / 2];
    for (int i = 0; i < values.length; i++) {
      values[i] = HexFormat.fromHexDigits(digits, 2 * i, 2 * i + 2);
    }
    return values;
  }
}
