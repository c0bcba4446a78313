package io.mfilter.spi;

import java.util.List;

/**
 * Finds one transform's regions during one scan, on one thread, at rising positions.
 *
 * <p>Any call may be broken off by {@link Window#reach} and made again with more input, so change
 * state only after the last {@code reach}. Scanning has to stay linear on any input: a detector
 * that reads far before it gives up should remember how far, by {@link Window#position}.
 *
 * @since 1.0
 */
@FunctionalInterface
public interface Detector {
  /**
   * Examines a possible file that starts at the window's position 0.
   *
   * @return its regions in any order, or none for a false signature. Bytes outside them are scanned
   *     as usual. A region is dropped if another has run past its start.
   */
  List<Region> detect(Window window);

  /**
   * Finds data that has no signature. Every byte outside regions passes through this method, so it
   * should skip rather than read each. The default finds nothing.
   *
   * @param span how many positions to consider. They are readable, and more may be reached for.
   * @return the first position below {@code span} at which to call {@link #detect}, or {@code span}
   */
  default int search(Window window, int span) {
    return span;
  }
}
