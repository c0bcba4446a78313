package io.mfilter.codec.jpeg;

import java.util.Arrays;

/** Some blocks of a scan, numbered in coding order and ascending, each with a count. */
public final class BlockMarks {
  private int[] pairs = {};
  private int size;

  BlockMarks() {}

  /** Marks a block after those marked so far. */
  public void add(int block, int count) {
    if (2 * size == pairs.length) {
      pairs = Arrays.copyOf(pairs, Math.max(16, 4 * size));
    }
    pairs[2 * size] = block;
    pairs[2 * size + 1] = count;
    size++;
  }

  /** The number of marks. */
  public int size() {
    return size;
  }

  /** The block of the mark with this index. */
  public int block(int index) {
    return pairs[2 * index];
  }

  /** The count of the mark with this index. */
  public int count(int index) {
    return pairs[2 * index + 1];
  }

  /** Looks up blocks in ascending order. */
  final class Cursor {
    private int index;
    private int next = size == 0 ? Integer.MAX_VALUE : block(0);

    /** Returns the count of a block, or 0 if it has no mark. */
    int countAt(int block) {
      return block < next ? 0 : advanceTo(block);
    }

    private int advanceTo(int block) {
      int count = 0;
      for (; index < size && block(index) <= block; index++) {
        count = block(index) == block ? count(index) : 0;
      }
      next = index < size ? block(index) : Integer.MAX_VALUE;
      return count;
    }
  }
}
