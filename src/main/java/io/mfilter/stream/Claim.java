package io.mfilter.stream;

import io.mfilter.spi.Region;
import io.mfilter.spi.Transform;

/**
 * A region that a detector found.
 *
 * @param start its position in the scan
 * @param serial orders claims with the same start as they were made
 */
record Claim(long start, long serial, Transform transform, Region region)
    implements Comparable<Claim> {
  @Override
  public int compareTo(Claim other) {
    return start != other.start
        ? Long.compare(start, other.start)
        : Long.compare(serial, other.serial);
  }
}
