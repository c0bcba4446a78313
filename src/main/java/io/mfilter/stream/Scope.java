package io.mfilter.stream;

/**
 * Where a scan or a piece lies.
 *
 * @param depth how many frames enclose it
 * @param offset what to add to its positions in reports
 * @param rescan whether it lies in a declined piece. Those are scanned again only once, which keeps
 *     the work linear.
 */
record Scope(int depth, long offset, boolean rescan) {
  static final Scope TOP = new Scope(0, 0, false);

  Scope at(long position) {
    return new Scope(depth, offset + position, rescan);
  }

  Scope inside() {
    return new Scope(depth + 1, 0, rescan);
  }

  Scope again() {
    return new Scope(depth, offset, true);
  }
}
