package io.mfilter.codec.wavpack;

/**
 * One stage of prediction: it subtracts a weighted source from each sample, where the term says
 * what the source is, and nudges each channel's weight towards a smaller result.
 *
 * <p>Its loops work on interleaved samples from index {@link #HISTORY} on, and find their past in
 * front of them.
 */
final class Pass {
  /** The room in front of the samples: eight frames of two channels. */
  static final int HISTORY = 16;

  static final int LONGEST_LAG = 8;
  static final int FULL_SLOPE = 17;
  static final int HALF_SLOPE = 18;

  // The second source of these terms is the other channel's sample of the same frame.
  static final int LEFT_FIRST = -1;
  static final int RIGHT_FIRST = -2;

  /** Each channel's source is the other's previous sample. */
  static final int CROSSED = -3;

  private static final int UNIT_WEIGHT = 1024;

  final int term;
  final int channels;
  final int[] weights = new int[2];
  final int[] history = new int[HISTORY];
  int delta;

  Pass(int term, int delta, int channels) {
    this.term = term;
    this.delta = delta;
    this.channels = channels;
  }

  static boolean isTerm(int term, int channels) {
    if (term < 0) {
      return term >= CROSSED && channels == 2;
    }
    return (term >= 1 && term <= LONGEST_LAG) || term == FULL_SLOPE || term == HALF_SLOPE;
  }

  static int weigh(int weight, int source) {
    return (int) (((long) weight * source + UNIT_WEIGHT / 2) >> 10);
  }

  /** Returns a weight's change: {@code delta} if source and result agree in sign, 0 at a zero. */
  static int nudge(int delta, int source, int result) {
    long product = (long) source * result;
    return (delta & (int) (-product >> 63)) - (delta & (int) (product >> 63));
  }

  static int clamp(int weight) {
    return Math.max(-UNIT_WEIGHT, Math.min(UNIT_WEIGHT, weight));
  }

  static int storeWeight(int weight) {
    int clamped = clamp(weight);
    return (clamped - (clamped > 0 ? (clamped + 64) >> 7 : 0) + 4) >> 3;
  }

  static int restoreWeight(int stored) {
    int weight = 8 * (byte) stored;
    return weight + (weight > 0 ? (weight + 64) >> 7 : 0);
  }

  /** Returns the places in {@link #history} that a block can state, in their stored order. */
  int[] storedHistory() {
    if (term < 0) {
      return new int[] {15, 14};
    }
    if (term > LONGEST_LAG) {
      return channels == 1 ? new int[] {15, 14} : new int[] {14, 12, 15, 13};
    }
    int[] places = new int[term * channels];
    for (int i = 0; i < places.length; i++) {
      places[i] = HISTORY - places.length + i;
    }
    return places;
  }

  /** Writes what is left of the samples up to {@code end} to the same places of {@code out}. */
  void subtract(int[] samples, int[] out, int end) {
    System.arraycopy(history, 0, samples, 0, HISTORY);
    if (term < 0) {
      SubtractLoops.cross(this, samples, out, end);
    } else if (channels == 1) {
      SubtractLoops.mono(this, samples, out, end);
    } else if (term > LONGEST_LAG) {
      SubtractLoops.stereoSlope(this, samples, out, end);
    } else {
      SubtractLoops.stereoLag(this, samples, out, end);
    }
    System.arraycopy(samples, end - HISTORY, history, 0, HISTORY);
  }

  /** Like {@link #subtract} of this mono pass and then the next, only faster. */
  void subtractWith(Pass next, int[] samples, int[] between, int[] out, int end) {
    System.arraycopy(history, 0, samples, 0, HISTORY);
    System.arraycopy(next.history, 0, between, 0, HISTORY);
    SubtractLoops.monoTwice(this, next, samples, between, out, end);
    System.arraycopy(samples, end - HISTORY, history, 0, HISTORY);
    System.arraycopy(between, end - HISTORY, next.history, 0, HISTORY);
  }

  /** Returns how many frames back the source of a positive term starts from. */
  int lag() {
    return term > LONGEST_LAG ? 1 : term;
  }

  /** Returns how many halves of the last step the source of a positive term goes on. */
  int slope() {
    return term == FULL_SLOPE ? 2 : term == HALF_SLOPE ? 1 : 0;
  }

  /** Undoes {@link #subtract} in place. */
  void restore(int[] data, int end) {
    System.arraycopy(history, 0, data, 0, HISTORY);
    if (term == CROSSED) {
      RestoreLoops.crossed(this, data, end);
    } else if (term < 0) {
      RestoreLoops.chained(this, data, end);
    } else if (channels == 1) {
      if (term > LONGEST_LAG) {
        RestoreLoops.monoSlope(this, data, end);
      } else {
        RestoreLoops.monoLag(this, data, end);
      }
    } else if (term > LONGEST_LAG) {
      RestoreLoops.stereoSlope(this, data, end);
    } else {
      RestoreLoops.stereoLag(this, data, end);
    }
    System.arraycopy(data, end - HISTORY, history, 0, HISTORY);
  }

  /**
   * Restores lossy samples, and carries along how far the exact ones lie from them. That distance
   * changes only where a source comes from the same frame, which the encoder knew exactly.
   */
  void restore(int[] data, int[] errors, int end) {
    if (term != LEFT_FIRST && term != RIGHT_FIRST) {
      restore(data, end);
      return;
    }
    System.arraycopy(history, 0, data, 0, HISTORY);
    RestoreLoops.chainedWithErrors(this, data, errors, end);
    System.arraycopy(data, end - HISTORY, history, 0, HISTORY);
  }
}
