package io.mfilter.codec.jpeg;

/** Consecutive units of a scan that follow the rules. A scan without flaws is one stretch. */
public final class Stretch {
  private final byte[] gap;
  private final ScanPoint start;
  private final int end;
  private final boolean closed;

  Stretch(byte[] gap, ScanPoint start, int end, boolean closed) {
    this.gap = gap;
    this.start = start;
    this.end = end;
    this.closed = closed;
  }

  /** The bytes since the previous stretch, including any byte that either only partly fills. */
  byte[] gap() {
    return gap;
  }

  /** Where the stretch starts. */
  public ScanPoint start() {
    return start;
  }

  /** The first unit after the stretch. */
  public int end() {
    return end;
  }

  /** Whether the padding and restart marker that may be due at the end belong to the stretch. */
  boolean closed() {
    return closed;
  }
}
