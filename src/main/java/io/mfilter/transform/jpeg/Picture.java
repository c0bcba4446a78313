package io.mfilter.transform.jpeg;

import io.mfilter.codec.jpeg.Frame;
import io.mfilter.codec.jpeg.Jpeg;
import io.mfilter.io.MemoryBudget;
import io.mfilter.spi.Context;

/** A JPEG that is being encoded. */
final class Picture {
  private static final int MOST_BLOCKS_PER_BYTE = 64;

  private final byte[] bytes;
  private final Jpeg jpeg;
  private final Context context;
  private final MemoryBudget budget;

  Picture(byte[] bytes, Jpeg jpeg, Context context, MemoryBudget budget) {
    this.bytes = bytes;
    this.jpeg = jpeg;
    this.context = context;
    this.budget = budget;
  }

  /**
   * Whether a file of this length can have so many blocks. It keeps the work linear. Decoders ask
   * too, so the bound may never fall.
   */
  static boolean plausible(Frame frame, int length) {
    return frame.blockCount() <= (long) MOST_BLOCKS_PER_BYTE * length;
  }

  /** Returns this picture, with more memory counted as its own. */
  Picture needing(long memory) {
    return new Picture(bytes, jpeg, context, extra -> budget.reserve(memory + extra));
  }

  byte[] bytes() {
    return bytes;
  }

  Jpeg jpeg() {
    return jpeg;
  }

  Context context() {
    return context;
  }

  /** Reserves memory on top of what the picture itself takes. */
  MemoryBudget budget() {
    return budget;
  }
}
