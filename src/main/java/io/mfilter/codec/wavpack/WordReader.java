package io.mfilter.codec.wavpack;

import io.mfilter.error.CorruptDataException;
import org.jspecify.annotations.Nullable;

/**
 * Reads residuals: each as a zone, a place in that zone and a sign, or as part of a run of zeros.
 */
final class WordReader {
  /** The unary value from which on a count follows. */
  static final int UNARY_LIMIT = 16;

  // What the last unary code told about the zone of the following word.
  private static final int ZONE_IS_ZERO = 0;
  private static final int ZONE_IS_HIGHER = 1;
  private static final int ZONE_UNKNOWN = 2;

  private final BitSource bits;
  private final Medians medians;
  private final int channelMask;
  private int promise = ZONE_UNKNOWN;
  private int zeros;

  WordReader(SubBlock words, Medians medians, int channels) {
    this.bits = new BitSource(words);
    this.medians = medians;
    this.channelMask = channels - 1;
  }

  /** Reads the residuals of a lossless block. */
  void readExact(int[] residuals, int count) throws CorruptDataException {
    for (int from = 0; from < count; from += Cascade.CHUNK) {
      readExact(residuals, from, Math.min(count, from + Cascade.CHUNK));
      bits.checkEnd();
    }
  }

  private void readExact(int[] residuals, int from, int to) throws CorruptDataException {
    for (int i = from; i < to; i++) {
      if (medians.nearZero() && inZeroRun()) {
        residuals[i] = 0;
      } else {
        medians.select(i & channelMask, readZone());
        int magnitude = medians.zoneStart() + bits.readBelow(medians.zoneWidth());
        residuals[i] = magnitude ^ -bits.read(1);
      }
    }
  }

  /**
   * Reads the rounded residuals of a hybrid block and, given a correction stream, what must be
   * added to each to make it exact.
   */
  void readRounded(
      int[] residuals, int count, ErrorLimits limits, @Nullable BitSource refinement, int[] errors)
      throws CorruptDataException {
    for (int i = 0; i < count; i++) {
      int channel = i & channelMask;
      if (medians.nearZero() && inZeroRun()) {
        limits.follow(channel, 0);
        residuals[i] = 0;
        continue;
      }
      medians.select(channel, readZone());
      int limit = limits.next(channel);
      int low = 0;
      int range = medians.zoneWidth();
      if (limit == 0) {
        low = bits.readBelow(range);
        range = 1;
      }
      while (range - 1 > limit) {
        int upper = bits.read(1);
        low += upper * (range >> 1);
        range = (range + upper) >> 1;
      }
      int magnitude = medians.zoneStart() + low + (range >> 1);
      int sign = -bits.read(1);
      residuals[i] = magnitude ^ sign;
      if (refinement != null) {
        errors[i] = ((refinement.readBelow(range) - (range >> 1)) ^ sign) - sign;
      }
      limits.follow(channel, magnitude);
    }
    bits.checkEnd();
  }

  private boolean inZeroRun() throws CorruptDataException {
    if (promise != ZONE_UNKNOWN) {
      return false;
    }
    if (zeros > 0) {
      return --zeros > 0;
    }
    zeros = bits.readCount();
    if (zeros > 0) {
      medians.clear();
    }
    return zeros > 0;
  }

  private int readZone() throws CorruptDataException {
    if (promise == ZONE_IS_ZERO) {
      promise = ZONE_UNKNOWN;
      return 0;
    }
    int unary = Long.numberOfTrailingZeros(~bits.peek());
    bits.skip(unary + 1);
    if (unary >= UNARY_LIMIT) {
      unary = readLongUnary(unary);
    }
    int zone = (unary >>> 1) + (promise & ZONE_IS_HIGHER);
    promise = unary & 1;
    return zone;
  }

  private int readLongUnary(int ones) throws CorruptDataException {
    if (ones > UNARY_LIMIT) {
      bits.checkEnd();
      throw new CorruptDataException("its bit stream holds an impossible code");
    }
    return UNARY_LIMIT + bits.readCount();
  }
}
