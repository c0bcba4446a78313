package io.mfilter.codec.pixelmodel;

import io.mfilter.codec.predict.Plane;
import java.util.List;

/**
 * The contexts of {@link Affinities}. Where a key has a neighbour subtracted, what is learnt is the
 * sample's difference from that neighbour.
 */
final class AffinityKeys {
  private final int[] keys = new int[Affinities.CONTEXTS];
  private final int width;
  private final int earlierPlanes;
  private final char[] own;
  private final char[] previous;
  private final char[] beforePrevious;

  AffinityKeys(List<Plane> planes, int plane) {
    width = planes.get(plane).width();
    earlierPlanes = plane;
    own = planes.get(plane).samples();
    previous = planes.get(Math.max(plane - 1, 0)).samples();
    beforePrevious = planes.get(Math.max(plane - 2, 0)).samples();
  }

  /** Returns the keys of a sample that is not on the top, left or right edge. */
  int[] of(int x, int y, Forecaster forecaster) {
    int level = (int) (forecaster.logSpread() * 2 + 11);
    int quarters = (int) (forecaster.mean() * 4);
    keys[0] = Hashes.of(0, level, quarters & 3) - (quarters >> 2);
    int phase = (y & 1) << 1 | (x & 1);
    if (earlierPlanes == 0) {
      fromOwnPlane(y * width + x, phase);
    } else {
      fromEarlierPlanes(y * width + x, phase);
    }
    return keys;
  }

  private void fromOwnPlane(int at, int phase) {
    int left = own[at - 1];
    int above = own[at - width];
    int aboveLeft = own[at - width - 1];
    int aboveRight = own[at - width + 1];
    int equal =
        (left == aboveLeft ? 1 : 0)
            | (above == aboveLeft ? 2 : 0)
            | (left == above ? 4 : 0)
            | (above == aboveRight ? 8 : 0);
    int slopes = Hashes.of(4, above - left, aboveLeft - left);
    keys[1] = 0;
    keys[2] = Hashes.of(2, equal) - left;
    keys[3] = Hashes.of(3, equal) - above;
    keys[4] = slopes - left;
    keys[5] = Hashes.of(slopes, aboveRight - left) - left;
    keys[6] = Hashes.of(6, left);
    keys[7] = Hashes.of(7, above - left, phase) - left;
  }

  private void fromEarlierPlanes(int at, int phase) {
    int here = previous[at];
    int leftRise = here - previous[at - 1];
    int aboveRise = here - previous[at - width];
    // What the sample would be if it rose from each neighbour as the plane before does.
    int byLeft = own[at - 1] + leftRise;
    int byAbove = own[at - width] + aboveRise;
    int byAboveLeft = own[at - width - 1] + here - previous[at - width - 1];
    int byAboveRight = own[at - width + 1] + here - previous[at - width + 1];
    int other = beforePrevious[at];
    int otherLeftRise = other - beforePrevious[at - 1];
    int otherAboveRise = other - beforePrevious[at - width];
    keys[1] = Hashes.of(1, here, other);
    keys[2] = Hashes.of(2, here - other) - here;
    keys[3] = Hashes.of(3, leftRise, otherLeftRise) - own[at - 1];
    keys[4] = Hashes.of(4, aboveRise, otherAboveRise) - own[at - width];
    int disagreement = Hashes.of(5, byAbove - byLeft);
    keys[5] = Hashes.of(disagreement, byAboveLeft - byLeft, byAboveRight - byLeft) - byLeft;
    keys[6] = Hashes.of(disagreement, phase) - byLeft;
    keys[7] =
        earlierPlanes == 1
            ? Hashes.of(7, here, byLeft)
            : Hashes.of(7, leftRise - otherLeftRise, aboveRise - otherAboveRise) - byLeft;
  }
}
