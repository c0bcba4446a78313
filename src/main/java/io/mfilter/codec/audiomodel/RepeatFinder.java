package io.mfilter.codec.audiomodel;

/**
 * The encoder's search for earlier copies of a passage, as loops and sampled instruments leave
 * them.
 *
 * <p>A copy may be louder, or mixed with other sounds, so places are looked up by the signs of the
 * signal's curvature and then judged by correlation.
 */
final class RepeatFinder {
  private static final int KEY_SIGNS = (1 << 20) - 1;
  private static final int MAX_TABLE_BITS = 19;
  private static final int MIN_LAG = 32;

  /** The best place of each stretch of this many frames is judged. */
  private static final int STRETCH = 64;

  private static final int MAX_DIFFERING_SIGNS = 16;

  /** The share of the energy that a copy must leave unexplained at most. */
  private static final double MAX_REST = 0.5;

  /** A change of lag costs bits, so a new one must be this much better. */
  private static final double LOYALTY = 0.8;

  private final float[] curvature;
  private final int tableBits;
  private final int[] places;
  private final long[] signsAtPlace;
  private final int[] recentLags = new int[8];
  private int changes;
  private long signs;
  private int lag;
  private double bestRest;
  private int bestLag;

  RepeatFinder(int[] samples, int channels) {
    curvature = new float[samples.length / channels];
    float previous = 0;
    float slope = 0;
    for (int frame = 0; frame < curvature.length; frame++) {
      float sum =
          (float) samples[frame * channels] + (float) samples[frame * channels + channels - 1];
      curvature[frame] = sum - previous - slope;
      slope = sum - previous;
      previous = sum;
    }
    tableBits = Math.min(32 - Integer.numberOfLeadingZeros(curvature.length | 1), MAX_TABLE_BITS);
    places = new int[1 << tableBits];
    signsAtPlace = new long[1 << tableBits];
  }

  static long memory(int frames) {
    return 4L * frames + 12L * Math.min(2L * frames, 1 << MAX_TABLE_BITS);
  }

  /** How many frames back a copy of the next block lies, at most {@code from}; 0 for none. */
  int lagOf(int from, int to) {
    bestLag = 0;
    bestRest = MAX_REST;
    judge(lag, from, to, LOYALTY);
    for (int recent : recentLags) {
      judge(recent == lag ? 0 : recent, from, to, 1);
    }
    for (int start = from; start < to; start += STRETCH) {
      int found = index(start, Math.min(start + STRETCH, to), from);
      judge(found == bestLag ? 0 : found, from, to, 1);
    }
    if (bestLag != lag && bestLag != 0) {
      recentLags[changes++ % recentLags.length] = bestLag;
    }
    lag = bestLag;
    return lag;
  }

  /** Enters frames in the table, and returns the lag of the most alike place that they displace. */
  private int index(int from, int to, int maxLag) {
    int fewest = MAX_DIFFERING_SIGNS;
    int found = 0;
    for (int frame = from; frame < to; frame++) {
      signs = signs << 1 | Float.floatToRawIntBits(curvature[frame]) >>> 31;
      int slot = (((int) signs & KEY_SIGNS) * 0x9E3779B1) >>> (32 - tableBits);
      int differing = Long.bitCount(signs ^ signsAtPlace[slot]);
      int distance = frame - places[slot];
      if (differing < fewest && distance >= MIN_LAG && distance <= maxLag) {
        fewest = differing;
        found = distance;
      }
      places[slot] = frame;
      signsAtPlace[slot] = signs;
    }
    return found;
  }

  private void judge(int candidate, int from, int to, double handicap) {
    if (candidate == 0) {
      return;
    }
    float both = 0;
    float here = 1;
    float there = 1;
    for (int frame = from; frame < to; frame++) {
      float now = curvature[frame];
      float then = curvature[frame - candidate];
      both += now * then;
      here += now * now;
      there += then * then;
    }
    double rest = (1 - (double) both * both / ((double) here * there)) * handicap;
    if (rest < bestRest) {
      bestRest = rest;
      bestLag = candidate;
    }
  }
}
