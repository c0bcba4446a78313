package io.mfilter.codec.wavpack;

import org.jspecify.annotations.Nullable;

/**
 * Writes what {@link WordReader} reads. A unary code also tells whether the next word lies in zone
 * 0, so a word that has one is held back until the next is known.
 */
final class WordWriter {
  private final BitSink bits;
  private final Medians medians;
  private final int channelMask;
  private int zeros;
  private int heldUnary = -1;
  private int heldCode;
  private int heldLength;

  WordWriter(Medians medians, int channels, int expectedBytes) {
    this.bits = new BitSink(expectedBytes);
    this.medians = medians;
    this.channelMask = channels - 1;
  }

  /** Writes the residuals of a lossless block. */
  void writeExact(int[] residuals, int count) {
    for (int from = 0; from < count; from += Cascade.CHUNK) {
      writeExact(residuals, from, Math.min(count, from + Cascade.CHUNK));
    }
  }

  private void writeExact(int[] residuals, int from, int to) {
    for (int i = from; i < to; i++) {
      int residual = residuals[i];
      if (!(medians.nearZero() && joinsZeroRun(residual))) {
        int magnitude = residual ^ (residual >> 31);
        int zone = medians.locate(i & channelMask, magnitude);
        int place = magnitude - medians.zoneStart();
        put(zone, BitSink.markedCodeBelow(place, medians.zoneWidth()), residual);
      }
    }
  }

  /** Writes a residual only as exactly as the limits ask, and returns what a decoder will read. */
  int writeRounded(int channel, int residual, ErrorLimits limits, @Nullable BitSink refinement) {
    if (medians.nearZero() && joinsZeroRun(residual)) {
      limits.follow(channel, 0);
      return 0;
    }
    int sign = residual >> 31;
    int magnitude = residual ^ sign;
    int zone = medians.locate(channel, magnitude);
    int place = magnitude - medians.zoneStart();
    int range = medians.zoneWidth();
    int limit = limits.next(channel);
    if (limit == 0) {
      put(zone, BitSink.markedCodeBelow(place, range), residual);
    } else {
      int halves = 0;
      int mark = 1;
      for (; range - 1 > limit; mark <<= 1) {
        int upper = ((range >> 1) - 1 - place) >>> 31;
        halves |= mark & -upper;
        place -= upper * (range >> 1);
        range = (range + upper) >> 1;
      }
      put(zone, halves | mark, residual);
      if (refinement != null) {
        refinement.writeBelow(place, range);
      }
      magnitude += (range >> 1) - place;
    }
    limits.follow(channel, magnitude);
    return magnitude ^ sign;
  }

  SubBlock finish() {
    if (zeros > 0) {
      bits.writeCount(zeros);
    }
    if (heldUnary >= 0) {
      release(heldUnary);
    }
    return bits.finish(SubBlock.WORDS);
  }

  private boolean joinsZeroRun(int residual) {
    if (heldUnary >= 0) {
      return false;
    }
    if (residual != 0) {
      bits.writeCount(zeros);
      zeros = 0;
    } else if (zeros++ == 0) {
      medians.clear();
    }
    return residual == 0;
  }

  /** Writes a word; the mark above its place code makes way for the residual's sign. */
  private void put(int zone, int markedCode, int residual) {
    int length = Logs.bitLength(markedCode);
    int code = markedCode ^ ((~residual >>> 31) << (length - 1));
    int unary = 2 * zone;
    if (heldUnary >= 0) {
      release(heldUnary + (-zone >>> 31));
      unary -= 2;
      if (zone == 0) {
        bits.write(code, length);
      }
    }
    heldUnary = unary;
    heldCode = code;
    heldLength = length;
  }

  private void release(int unary) {
    if (unary < WordReader.UNARY_LIMIT) {
      bits.write(((2L * heldCode + 1) << unary) - 1, unary + 1 + heldLength);
    } else {
      bits.write((1 << WordReader.UNARY_LIMIT) - 1, WordReader.UNARY_LIMIT + 1);
      bits.writeCount(unary - WordReader.UNARY_LIMIT);
      bits.write(heldCode, heldLength);
    }
  }
}
