package io.mfilter.stream;

import io.mfilter.spi.Window;
import java.util.Arrays;

/** The part of the input that is in memory. It is also the window that transforms look through. */
final class Input implements Window {
  /** Breaks off a detector's or cutter's call until more input is there. */
  static final class Starved extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private Starved() {
      super("the filter will call again with more input", null, false, false);
    }
  }

  private final int limit;
  private byte[] array;
  private long base;
  private int fill;
  private boolean complete;
  private long origin;
  private long unclaimed;
  private long wantedEnd;

  /** Makes an input that is filled by {@link #append}. */
  Input(int limit) {
    this.limit = limit;
    this.array = new byte[0];
  }

  /** Makes an input of just these bytes. */
  Input(byte[] whole, int limit) {
    this.limit = limit;
    this.array = whole;
    this.fill = whole.length;
    this.complete = true;
  }

  /** Adds bytes. The array never grows beyond what it takes to hold all before {@code goal}. */
  void append(byte[] bytes, int offset, int length, long goal) {
    if (length > array.length - fill) {
      long doubled = Math.min(2L * array.length, goal - base);
      array = Arrays.copyOf(array, (int) Math.max(fill + length, doubled));
    }
    System.arraycopy(bytes, offset, array, fill, length);
    fill += length;
  }

  /** Forgets the bytes before a position, and shrinks an array that a look-ahead left too large. */
  void discardBefore(long position, long goal) {
    int from = index(position);
    int needed = (int) (goal - position);
    byte[] target = array.length > 2L * needed ? new byte[needed] : array;
    System.arraycopy(array, from, target, 0, fill - from);
    array = target;
    fill -= from;
    base = position;
  }

  /** States whether the input ends with the bytes that are there now. */
  void setComplete(boolean value) {
    complete = value;
    wantedEnd = 0;
  }

  boolean isComplete() {
    return complete;
  }

  long start() {
    return base;
  }

  long end() {
    return base + fill;
  }

  /** Returns the position that a call was broken off for, or 0. */
  long wantedEnd() {
    return wantedEnd;
  }

  /** Throws if a call ran out of input, even where the callee caught that. */
  void checkFed() {
    if (wantedEnd > 0) {
      throw new Starved();
    }
  }

  int index(long position) {
    return (int) (position - base);
  }

  byte[] copy(long from, int length) {
    return Arrays.copyOfRange(array, index(from), index(from) + length);
  }

  /** Moves the window's position 0. */
  Window at(long position, long nextClaim) {
    origin = position;
    unclaimed = nextClaim == Long.MAX_VALUE ? nextClaim : Math.max(0, nextClaim - position);
    return this;
  }

  @Override
  public int reach(long wanted) {
    long allowed = Math.max(0, Math.min(wanted, limit));
    long present = end() - origin;
    if (allowed > present && !complete) {
      wantedEnd = origin + allowed;
      throw new Starved();
    }
    return (int) Math.min(allowed, present);
  }

  @Override
  public byte[] array() {
    return array;
  }

  @Override
  public int offset() {
    return index(origin);
  }

  @Override
  public int limit() {
    return limit;
  }

  @Override
  public long position() {
    return origin;
  }

  @Override
  public long unclaimed() {
    return unclaimed;
  }
}
