package io.mfilter.codec.wavpack;

/**
 * Follows one channel of DSD with low-pass filters, to guess how far the modulator's output has run
 * ahead of the audio. The further ahead, the likelier a zero comes next.
 */
final class DsdTracker {
  private static final int ONE = 1 << 20;
  private static final int STORED_SHIFT = 12;

  private int slow = ONE / 2;
  private int stage1 = ONE / 2;
  private int stage2 = ONE / 2;
  private int stage3 = ONE / 2;
  private int stage4 = ONE / 2;
  private int trend;
  private int trendWeight;

  void read(DsdInput in) {
    slow = in.readByte() << STORED_SHIFT;
    stage1 = in.readByte() << STORED_SHIFT;
    stage2 = in.readByte() << STORED_SHIFT;
    stage3 = in.readByte() << STORED_SHIFT;
    stage4 = in.readByte() << STORED_SHIFT;
    trend = 0;
    trendWeight = (short) (in.readByte() | (in.readByte() << 8));
  }

  /** Writes the state, and rounds it to what a decoder will read. */
  void store(DsdOutput out) {
    int[] levels = {slow, stage1, stage2, stage3, stage4};
    byte[] state = new byte[levels.length + 2];
    for (int i = 0; i < levels.length; i++) {
      state[i] = (byte) (levels[i] >> STORED_SHIFT);
    }
    state[levels.length] = (byte) trendWeight;
    state[levels.length + 1] = (byte) (trendWeight >> 8);
    for (byte value : state) {
      out.writeByte(value);
    }
    read(new DsdInput(state));
  }

  int lean() {
    return slow - stage4 + ((trend * trendWeight) >> 2);
  }

  /**
   * Takes in a bit.
   *
   * @param lean what {@link #lean} answered before it
   * @param one -1 for a one and 0 for a zero
   */
  void follow(int lean, int one) {
    int above = lean + 8 * trend;
    int below = lean - 8 * trend;
    trendWeight += (((above ^ one) >> 31) | 1) & ((above ^ below) >> 31);
    int level = one & ONE;
    slow += (level - slow) >> 6;
    stage1 += (level - stage1) >> 4;
    stage2 += (stage1 - stage2) >> 4;
    stage3 += (stage2 - stage3) >> 4;
    int rise = (stage3 - stage4) >> 4;
    stage4 += rise;
    trend += (rise - trend) >> 3;
  }

  /** Lets the weight of the trend decay, once a byte. */
  void relax() {
    trendWeight -= (trendWeight + 512) >> 10;
  }
}
