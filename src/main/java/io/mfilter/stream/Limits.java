package io.mfilter.stream;

/** The fixed limits of a stream, and how its memory limit is shared out. */
record Limits(long memory) {
  /** Frames lie at depths 0 to this. */
  static final int MAX_DEPTH = 7;

  static final int MAX_PIECE = 512 << 20;
  static final int MAX_RECORD = 1 << 30;
  static final int MAX_PLAIN = 256 << 10;
  static final int MAX_STORE_LOG = 25;

  /** What an object is charged beside its bytes, so that a flood of tiny ones is bounded too. */
  static final long OBJECT_OVERHEAD = 64;

  private static final int MIN_LOOK_AHEAD = 4 << 10;
  private static final long IN_FLIGHT_PER_THREAD = 24 << 20;

  int lookAhead() {
    return (int) Math.max(MIN_LOOK_AHEAD, Math.min(MAX_PIECE, memory / 4));
  }

  /** Returns the logarithm of the size of the encoder's payload store. */
  int storeLog() {
    return Math.min(MAX_STORE_LOG, 63 - Long.numberOfLeadingZeros(memory / 4 | 1));
  }

  long store() {
    return 1L << storeLog();
  }

  /** Returns the longest record to read. One may be held twice while it arrives. */
  long record() {
    return Math.min(MAX_RECORD, memory / 3);
  }

  /** Returns how many original bytes may wait for a thread or for their turn. */
  long inFlight(int threads) {
    return Math.min(memory / 8, threads * IN_FLIGHT_PER_THREAD);
  }

  /** Returns the working memory that pieces share. One piece alone may take more. */
  long shared() {
    return memory / 2;
  }
}
