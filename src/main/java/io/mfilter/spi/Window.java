package io.mfilter.spi;

/**
 * The input from some point onwards. It is read-only, and valid during one call.
 *
 * @since 1.0
 */
public interface Window {
  /**
   * Makes the first {@code wanted} bytes readable, and returns how many of them there are: fewer
   * only where the input ends or {@link #limit} is met.
   *
   * <p>If the bytes have not been written to the filter yet, this throws an unchecked exception
   * that the callee must let pass. The filter gathers them and repeats the call. Since reaching
   * costs memory, reach in steps when the end is not known.
   */
  int reach(long wanted);

  /** Returns the array that holds the bytes. Never write to it. */
  byte[] array();

  /** Returns the index of the window's position 0 in {@link #array}. */
  int offset();

  /** Returns how far one may reach, which is also the greatest length of a piece. */
  int limit();

  /** Returns how many bytes this scan has passed before the window's position 0. */
  long position();

  /**
   * Returns the distance to the next region found earlier, or {@link Long#MAX_VALUE}. A detector
   * that is only guessing should not claim bytes beyond it.
   */
  long unclaimed();
}
