package io.mfilter.transform.delta;

/**
 * Keeps a parser's work in proportion to the input. Each attempt is charged the bytes that it read,
 * and the scan has to pass as many before the next, once a little credit is used up. A real file is
 * longer than what is read of it, so only crafted input is ever refused.
 */
final class Throttle {
  private static final int CREDIT = 1 << 15;

  private long paidUntil = Long.MIN_VALUE;

  boolean allows(long position) {
    return paidUntil <= position;
  }

  void charge(long position, long bytes) {
    paidUntil = Math.max(paidUntil, position - CREDIT) + bytes;
  }
}
