package io.mfilter.sevenz.solid;

import java.util.List;

/**
 * What the header says of one solid block, which the 7z format calls a folder.
 *
 * @param lzma2Length the bytes that LZMA2 restores: the files' own, unless the block is filtered
 */
record BlockLayout(
    List<Item> items, boolean filtered, long packedLength, long lzma2Length, int dictionaryCode) {
  long originalLength() {
    long sum = 0;
    for (Item item : items) {
      sum += item.size;
    }
    return sum;
  }
}
