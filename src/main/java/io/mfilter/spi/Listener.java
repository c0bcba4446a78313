package io.mfilter.spi;

/**
 * Hears what a stream does. It is called in the order of the input, on the thread that calls the
 * stream. An exception that it throws fails the stream.
 *
 * @since 1.0
 */
public interface Listener {
  /** Reports a region once all of it is encoded, and after it those nested in it. */
  default void region(RegionReport region) {}

  /** Reports how many original bytes have been encoded or restored so far. */
  default void progress(long originalBytes) {}

  /** Reports something that was worked around, such as an external packer that failed. */
  default void warning(String message) {}
}
