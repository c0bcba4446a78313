package io.mfilter.codec.jpeg;

import static io.mfilter.codec.jpeg.HuffmanLookup.run;
import static io.mfilter.codec.jpeg.HuffmanLookup.size;
import static io.mfilter.codec.jpeg.HuffmanLookup.totalLength;
import static io.mfilter.codec.jpeg.HuffmanLookup.value;

/**
 * Decodes the blocks of one component in one scan. Wherever {@link BlockWriter} would not give the
 * same bits back, it reports a flaw, so what is read without one needs no second pass as proof.
 */
final class BlockReader {
  private static final int ZERO_RUN = 15;

  /** What the blocks of all components of a scan share. */
  static final class State {
    /** The number of the block, in coding order. */
    int block;

    /** Blocks left in the end-of-band run; 0 right after a run, and -1 after anything else. */
    int run = -1;

    boolean flawed;

    private int latestRun;
    private int longestRun;
    private int shortestBrokenRun = Integer.MAX_VALUE;

    /** Returns the length at which, and only at which, end-of-band runs were broken off, or 0. */
    int runLimit() {
      return shortestBrokenRun == longestRun ? longestRun : 0;
    }
  }

  int predictor;

  private final ScanInput in;
  private final State state;
  private final Scan scan;
  private final short[] coefficients;
  private final long[] nonZero;
  private final HuffmanLookup dc;
  private final HuffmanLookup ac;
  private final boolean whole;
  private final boolean refines;
  private final boolean hasDc;
  private final int first;
  private final int last;
  private final int lowBit;

  /** Takes, for a progressive frame, each block's mask of AC coefficients that are not zero. */
  BlockReader(ScanInput in, State state, Scan scan, ScanComponent part, long[] nonZero) {
    this.in = in;
    this.state = state;
    this.scan = scan;
    this.nonZero = nonZero;
    coefficients = part.component().coefficients();
    dc = new HuffmanLookup(part.dc());
    ac = new HuffmanLookup(part.ac());
    Band band = scan.band();
    whole = band.whole();
    refines = band.refines();
    hasDc = band.first() == 0;
    first = Math.max(1, band.first());
    last = band.last();
    lowBit = band.lowBit();
  }

  void read(int offset) {
    if (whole) {
      readDc(offset);
      readSequential(offset);
      return;
    }
    if (hasDc && refines) {
      coefficients[offset] |= (short) (in.read(1) << lowBit);
    } else if (hasDc) {
      readDc(offset);
    }
    if (last == 0) {
      return;
    }
    if (refines) {
      readRefinement(offset);
    } else if (state.run > 0) {
      state.run--;
    } else {
      readFirstPass(offset);
    }
  }

  private void readDc(int offset) {
    long window = ScanInput.window(in.plain, in.position);
    int entry = dc.entry(window);
    in.position += totalLength(entry);
    // With no extra bits the value is garbage, which the mask clears.
    predictor += value(entry, window) & (-size(entry) >> 31);
    int coefficient = predictor << lowBit;
    if (run(entry) != 0 || coefficient != (short) coefficient) {
      state.flawed = true;
      predictor = 0;
    } else {
      coefficients[offset] = (short) coefficient;
    }
  }

  private void readSequential(int offset) {
    byte[] plain = in.plain;
    short[] block = coefficients;
    int[] shortCodes = ac.shortCodes;
    long position = in.position;
    long ahead = ScanInput.window(plain, position);
    int k = 1;
    int afterLastValue = 1;
    do {
      // The code is looked up in bits left from the last round, while fresh ones are loaded.
      long window = ScanInput.window(plain, position);
      int entry = shortCodes[(int) (ahead >>> (64 - HuffmanLookup.SHORT_BITS))];
      if (entry == 0) {
        entry = ac.longEntry(window);
      }
      ahead = window << entry;
      position += totalLength(entry);
      if (size(entry) != 0) {
        k += run(entry);
        if (k > 63) {
          state.flawed = true;
          break;
        }
        block[offset + ZigZag.NATURAL[k]] = (short) value(entry, window);
        afterLastValue = ++k;
      } else if (run(entry) == ZERO_RUN) {
        k += 16;
      } else {
        state.flawed |= run(entry) != 0;
        break;
      }
    } while (k < 64);
    in.position = position;
    markZeroRuns(k - afterLastValue);
  }

  private void readFirstPass(int offset) {
    byte[] plain = in.plain;
    long position = in.position;
    long found = 0;
    int k = first;
    int afterLastValue = k;
    int endOfBand = -1;
    do {
      long window = ScanInput.window(plain, position);
      int entry = ac.entry(window);
      position += totalLength(entry);
      if (size(entry) != 0) {
        k += run(entry);
        if (k > last || size(entry) + lowBit > 15) {
          state.flawed = true;
          break;
        }
        coefficients[offset + ZigZag.NATURAL[k]] = (short) (value(entry, window) << lowBit);
        found |= 1L << k;
        afterLastValue = ++k;
      } else if (run(entry) == ZERO_RUN) {
        k += 16;
      } else {
        endOfBand = run(entry);
        break;
      }
    } while (k <= last);
    in.position = position;
    nonZero[offset >> 6] |= found;
    markZeroRuns(k - afterLastValue);
    state.run = endOfBand < 0 ? -1 : readRunLength(endOfBand, k == first) - 1;
  }

  private void readRefinement(int offset) {
    long known = nonZero[offset >> 6];
    long rest = ZigZag.band(first, last);
    if (state.run <= 0) {
      rest = readNewValues(offset, known, rest);
    }
    if (state.run > 0) {
      in.position = correct(offset, known & rest, in.position);
      state.run--;
    }
  }

  /** Reads up to the end of the band or an end-of-band code, and returns the positions left. */
  private long readNewValues(int offset, long known, long band) {
    byte[] plain = in.plain;
    long position = in.position;
    long rest = band;
    long found = 0;
    boolean inZeroRun = false;
    int endOfBand = -1;
    do {
      long window = ScanInput.window(plain, position);
      int entry = ac.entry(window);
      position += totalLength(entry);
      if (size(entry) == 0 && run(entry) != ZERO_RUN) {
        endOfBand = run(entry);
        break;
      }
      long zeros = rest & ~known;
      for (int skip = run(entry); skip > 0; skip--) {
        zeros &= zeros - 1;
      }
      long passed = rest & (zeros ^ (zeros - 1));
      position = correct(offset, known & passed, position);
      rest ^= passed;
      inZeroRun = size(entry) == 0;
      if (zeros == 0 || size(entry) > 1) {
        state.flawed = true;
      } else if (!inZeroRun) {
        int k = Long.numberOfTrailingZeros(zeros);
        coefficients[offset + ZigZag.NATURAL[k]] = (short) (value(entry, window) << lowBit);
        found |= 1L << k;
      }
    } while (rest != 0);
    in.position = position;
    nonZero[offset >> 6] = known | found;
    state.flawed |= inZeroRun;
    state.run = endOfBand < 0 ? -1 : readRunLength(endOfBand, rest == band);
    return rest;
  }

  /** Reads one more bit of the magnitude of each coefficient in a mask. */
  private long correct(int offset, long mask, long from) {
    long position = from;
    for (long rest = mask; rest != 0; rest &= rest - 1, position++) {
      int at = offset + ZigZag.NATURAL[Long.numberOfTrailingZeros(rest)];
      int bit = in.plain[(int) (position >>> 3)] >> (~position & 7) & 1;
      int coefficient = coefficients[at];
      coefficients[at] = (short) (coefficient + (coefficient >> 31 | 1) * (bit << lowBit));
    }
    return position;
  }

  private int readRunLength(int bits, boolean blockIsEmpty) {
    if (bits > ZERO_RUN || (hasDc && bits > 0)) {
      state.flawed = true;
      return 1;
    }
    if (blockIsEmpty && state.run == 0 && !hasDc) {
      scan.runBreaks().add(state.block, 1);
      state.shortestBrokenRun = Math.min(state.shortestBrokenRun, state.latestRun);
    }
    state.latestRun = (1 << bits) + in.read(bits);
    state.longestRun = Math.max(state.longestRun, state.latestRun);
    return state.latestRun;
  }

  private void markZeroRuns(int zeros) {
    if (zeros != 0 && !state.flawed) {
      scan.extraZeroRuns().add(state.block, zeros / 16);
    }
  }
}
