package io.mfilter.codec.audiomodel;

import io.mfilter.codec.mixing.BitEstimates;
import io.mfilter.codec.mixing.Logistic;
import io.mfilter.codec.mixing.Mixer;
import io.mfilter.codec.mixing.RangeCoder;

/**
 * Codes the samples of one channel, given a prediction and the error to expect.
 *
 * <p>The values around the prediction are cut into bins, which are coded by their share of an
 * {@link ErrorCurve}. While samples often equal a plain guess, as in silence, clipping and exact
 * repeats, a flag for that comes first.
 */
final class SampleCoder {
  /** The bins -REACH and REACH stand for everything from there on. */
  private static final int REACH = 256;

  private static final int SLOTS = ErrorCurve.TOTAL + 2 * REACH + 1;
  private static final int NO_BIN = Integer.MAX_VALUE;

  private final RangeCoder coder;
  private final BitEstimates hits = new BitEstimates(256 * 3, 255);
  private final Mixer mixer = new Mixer(3, 2, 300);

  /** A bit for each of the last samples: whether it equalled its guess. */
  private int recentHits;

  private ErrorCurve curve = ErrorCurve.of(0);
  private long firstEdge;
  private long binWidth;

  SampleCoder(RangeCoder coder) {
    this.coder = coder;
    mixer.input(2, 128);
  }

  /** Codes a sample and returns it; from damaged input it may lie outside any range. */
  long code(int sample, double prediction, double error, ErrorCurve shape, int guess) {
    // The error includes a floor and the rounding to whole samples, which the bins add again.
    double scale = Math.sqrt(Numbers.clamp(error * (error - 0.09) - 0.06, 0.004, 0x1p64));
    int shift = Math.max(0, Math.getExponent(scale) - 3);
    long origin = (long) Math.rint(prediction);
    double unit = ErrorCurve.UNIT / scale;
    curve = shape;
    firstEdge = (long) ((origin - 0.5 - prediction) * unit);
    binWidth = (long) ((1L << shift) * unit);

    int excluded = NO_BIN;
    if ((recentHits & 3) != 0) {
      int bin = bin((guess - origin) >> shift);
      if (codeHit(sample == guess, bin, shift)) {
        recentHits = recentHits << 1 | 1;
        return guess;
      }
      excluded = shift == 0 && Math.abs(bin) < REACH ? bin : NO_BIN;
    }
    long offset = sample - origin;
    long steps = codeBin(bin(offset >> shift), excluded);
    if (Math.abs(steps) == REACH) {
      steps += Long.signum(steps) * codeExcess(Math.abs(offset >> shift) - REACH);
    }
    long coded = origin + (steps << shift) + coder.codeBits((int) offset, shift);
    recentHits = recentHits << 1 | (coded == guess ? 1 : 0);
    return coded;
  }

  private static int bin(long steps) {
    return (int) Math.max(-REACH, Math.min(steps, REACH));
  }

  /** The first slot of a bin. Every bin has at least one. */
  private int start(int bin) {
    if (bin <= -REACH || bin > REACH) {
      return bin < 0 ? 0 : SLOTS;
    }
    return curve.height(firstEdge + bin * binWidth) + bin + REACH;
  }

  private boolean codeHit(boolean hit, int bin, int shift) {
    int chance = Math.min((start(bin + 1) - start(bin)) >> 6 >> shift, 65535);
    int context = (recentHits & 0xFF) * 3 + (chance < 256 ? 0 : chance < 16384 ? 1 : 2);
    mixer.input(0, hits.logit(context));
    mixer.input(1, Logistic.stretch(chance));
    int coded = mixer.code(coder, Integer.bitCount(recentHits) > 24 ? 1 : 0, hit ? 1 : 0);
    hits.update(context, coded);
    return coded == 1;
  }

  private int codeBin(int bin, int excluded) {
    int gapStart = excluded == NO_BIN ? SLOTS : start(excluded);
    int gap = excluded == NO_BIN ? 0 : start(excluded + 1) - gapStart;
    int slot = coder.divide(SLOTS - gap);
    int coded = coder.decoding() ? find(slot < gapStart ? slot : slot + gap) : bin;
    int skipped = coded > excluded ? gap : 0;
    coder.narrow(start(coded) - skipped, start(coded + 1) - skipped);
    return coded;
  }

  private int find(int slot) {
    int bin = bin(Math.floorDiv(curve.positionNear(slot) - firstEdge, binWidth));
    while (start(bin) > slot) {
      bin--;
    }
    while (start(bin + 1) <= slot) {
      bin++;
    }
    return bin;
  }

  /** An Elias gamma code for 0 to 2^32 - 2. */
  private long codeExcess(long excess) {
    int bits = coder.codeBits(63 - Long.numberOfLeadingZeros(excess + 1), 5);
    return (1L << bits) + coder.codeBits((int) (excess + 1), bits) - 1;
  }
}
