package io.mfilter.codec.jpeg;

import io.mfilter.io.Bytes;
import org.jspecify.annotations.Nullable;

/** Encodes the blocks of one component in one scan. A symbol without a code writes none. */
final class BlockWriter {
  private static final int END_OF_BLOCK = 0;
  private static final int ZERO_RUN = 0xF0;
  private static final long NO_CORRECTIONS = 1;

  int predictor;

  private final ScanOutput out;
  private final EndOfBandRun run;
  private final short[] coefficients;
  private final long[] nonZero;
  private final @Nullable NonZeroMasks finder;
  private final int[] dc;
  private final int[] ac;
  private final boolean whole;
  private final boolean refines;
  private final boolean hasDc;
  private final int first;
  private final int last;
  private final int lowBit;

  /** The block to which the first mask belongs. */
  private int firstMasked;

  /** Takes the {@link NonZeroMasks} of all blocks, or an empty array to find them row by row. */
  BlockWriter(ScanOutput out, EndOfBandRun run, Scan scan, ScanComponent part, long[] nonZero) {
    this.out = out;
    this.run = run;
    Band band = scan.band();
    int rows = scan.interleaved() ? part.component().vertical() : 1;
    finder = nonZero.length == 0 && band.last() > 0 ? new NonZeroMasks() : null;
    this.nonZero = finder == null ? nonZero : new long[rows * part.component().blocksWide()];
    coefficients = part.component().coefficients();
    dc = part.dc().codes();
    ac = part.ac().codes();
    whole = band.whole();
    refines = band.refines();
    hasDc = band.first() == 0;
    first = Math.max(1, band.first());
    last = band.last();
    lowBit = band.lowBit();
  }

  void useLastCodes(ScanComponent part) {
    part.dc().fill(dc, true);
    part.ac().fill(ac, true);
  }

  /** Prepares for a row of units, whose coefficients must be final. */
  void startRow(int row) {
    if (finder != null) {
      firstMasked = row * nonZero.length;
      finder.find(coefficients, firstMasked, nonZero);
    }
  }

  void write(int offset, int extraZeroRuns) {
    if (whole) {
      writeDc(offset);
      int zeros = 63 - writeValues(offset, nonZero[(offset >> 6) - firstMasked] & ~1L);
      if (zeros > writeZeroRuns(extraZeroRuns)) {
        out.write(ac[END_OF_BLOCK], 0, 0);
      }
      return;
    }
    if (hasDc && refines) {
      out.write(coefficients[offset] >> lowBit & 1, 1);
    } else if (hasDc) {
      writeDc(offset);
    }
    if (last == 0) {
      return;
    }
    long mask = nonZero[(offset >> 6) - firstMasked];
    if (refines) {
      writeRefinement(offset, mask & ZigZag.band(first, last));
    } else {
      writeFirstPass(offset, mask & ZigZag.band(first, last), extraZeroRuns);
    }
    if (hasDc) {
      run.flush();
    }
  }

  private void writeDc(int offset) {
    int value = coefficients[offset] >> lowBit;
    int difference = value - predictor;
    predictor = value;
    int size = 32 - Integer.numberOfLeadingZeros(Math.abs(difference));
    out.write(dc[size], (difference + (difference >> 31)) & ((1 << size) - 1), size);
  }

  /** Writes the coefficients in a mask, and returns the last one's position. */
  private int writeValues(int offset, long mask) {
    short[] block = coefficients;
    int[] codes = ac;
    int shift = lowBit;
    byte[] plain = out.plain;
    int length = out.length;
    long bits = out.bits;
    int count = out.count;
    int previous = first - 1;
    for (long rest = mask; rest != 0; ) {
      int k = Long.numberOfTrailingZeros(rest);
      int zeros = k - previous - 1;
      int code;
      int size = 0;
      int extra = 0;
      if (zeros > 15) {
        code = codes[ZERO_RUN];
        previous += 16;
      } else {
        int value = block[offset + ZigZag.NATURAL[k]];
        int magnitude = Math.abs(value) >> shift;
        size = 32 - Integer.numberOfLeadingZeros(magnitude);
        extra = magnitude ^ ((value >> 31) & ((1 << size) - 1));
        code = codes[(zeros << 4 | size) & 0xFF];
        previous = k;
        rest &= rest - 1;
      }
      int width = (code & 0xFF) + size;
      bits = bits << width | ((long) (code >> 8) << size | extra);
      count += width;
      Bytes.put64be(plain, length, bits << -count);
      length += count >> 3;
      count &= 7;
    }
    out.length = length;
    out.bits = bits;
    out.count = count;
    return previous;
  }

  /** Returns the number of zeros that the runs stand for. */
  private int writeZeroRuns(int runs) {
    // A block has room for four; more can only come from damaged input.
    int zeros = 16 * Math.min(runs, 4);
    for (int i = 0; i < zeros; i += 16) {
      out.write(ac[ZERO_RUN], 0, 0);
    }
    return zeros;
  }

  private void writeFirstPass(int offset, long mask, int extraZeroRuns) {
    long values = lowBit == 0 ? mask : atLeast(offset, mask, 1 << lowBit);
    int zeros = last - first + 1;
    if (values != 0 || extraZeroRuns != 0) {
      run.flush();
      zeros = last - writeValues(offset, values);
      zeros -= writeZeroRuns(extraZeroRuns);
    }
    if (zeros > 0) {
      run.add(ac, NO_CORRECTIONS);
    }
  }

  private long atLeast(int offset, long mask, int magnitude) {
    long large = 0;
    for (long rest = mask; rest != 0; rest &= rest - 1) {
      int k = Long.numberOfTrailingZeros(rest);
      int value = Math.abs(coefficients[offset + ZigZag.NATURAL[k]]);
      large |= (long) ((magnitude - 1 - value) >>> 31) << k;
    }
    return large;
  }

  private void writeRefinement(int offset, long mask) {
    long known = 0;
    long lowBits = 0;
    for (long rest = mask; rest != 0; rest &= rest - 1) {
      int k = Long.numberOfTrailingZeros(rest);
      int magnitude = Math.abs(coefficients[offset + ZigZag.NATURAL[k]]) >> lowBit;
      known |= (long) ((1 - magnitude) >>> 31) << k;
      lowBits |= (long) (magnitude & 1) << k;
    }
    long fresh = lowBits & ~known;
    long rest = ZigZag.band(first, last);
    if (fresh != 0) {
      run.flush();
    }
    while (fresh != 0) {
      long upToNext = rest & (fresh ^ (fresh - 1));
      long zeros = upToNext & ~known;
      int zeroCount = Long.bitCount(zeros) - 1;
      if (zeroCount > 15) {
        for (int i = 0; i < 15; i++) {
          zeros &= zeros - 1;
        }
        upToNext &= zeros ^ (zeros - 1);
        out.write(ac[ZERO_RUN], 0, 0);
      } else {
        int value = coefficients[offset + ZigZag.NATURAL[Long.numberOfTrailingZeros(fresh)]];
        out.write(ac[zeroCount << 4 | 1], ~value >>> 31, 1);
        fresh &= fresh - 1;
      }
      run.writeCorrections(corrections(lowBits, known & upToNext));
      rest ^= upToNext;
    }
    if (rest != 0) {
      run.add(ac, corrections(lowBits, known & rest));
    }
  }

  /** Gathers the bits that a mask selects, lowest position first, below a leading one. */
  private static long corrections(long lowBits, long mask) {
    long gathered = NO_CORRECTIONS;
    for (long rest = mask; rest != 0; rest &= rest - 1) {
      gathered = gathered << 1 | (lowBits >>> Long.numberOfTrailingZeros(rest) & 1);
    }
    return gathered;
  }
}
