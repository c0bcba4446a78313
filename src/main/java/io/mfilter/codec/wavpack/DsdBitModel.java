package io.mfilter.codec.wavpack;

import io.mfilter.error.CorruptDataException;

/**
 * The high way of coding DSD. Each channel's {@link DsdTracker} sorts the next bit into one of 256
 * classes, and a table that the channels share learns the chance of a one in each class.
 */
final class DsdBitModel {
  private static final int CLASSES = 256;
  private static final int NEVER = 0x010000;
  private static final int ALWAYS = 0x010000fe;
  private static final int GROWTH = 20;
  private static final int USUAL_STEEPNESS = 6;
  private static final int TRAINING_FRAMES = 512;

  private final DsdTracker[] trackers;
  private int[] chances;

  private DsdBitModel(int channels, int steepness) {
    trackers = new DsdTracker[channels];
    for (int channel = 0; channel < channels; channel++) {
      trackers[channel] = new DsdTracker();
    }
    chances = startingChances(steepness);
  }

  /** Returns a model that has seen the opening frames once. */
  static DsdBitModel trained(int[] samples, int count, int channels) {
    DsdBitModel model = new DsdBitModel(channels, USUAL_STEEPNESS);
    int lesson = Math.min(count, TRAINING_FRAMES * channels);
    model.encode(samples, lesson, new DsdOutput(lesson));
    return model;
  }

  static DsdBitModel read(DsdInput in, int channels) throws CorruptDataException {
    DsdBitModel model = new DsdBitModel(channels, in.readByte());
    if (in.readByte() != GROWTH) {
      throw new CorruptDataException("its DSD chances have an unknown shape");
    }
    for (DsdTracker tracker : model.trackers) {
      tracker.read(in);
    }
    return model;
  }

  /** Returns chances that fall from even, at the middle classes, the faster the steeper. */
  private static int[] startingChances(int steepness) {
    int[] chances = new int[CLASSES];
    int pace = steepness << 8;
    int chance = fall(0x808000, steepness);
    for (int i = 0; i < CLASSES / 2; i++) {
      chances[i] = chance;
      chances[CLASSES - 1 - i] = 0x100ffff - chance;
      if (chance > NEVER) {
        pace += (pace * GROWTH + 128) >> 8;
        chance = fall(chance, (pace + 64) >> 7);
      }
    }
    return chances;
  }

  private static int fall(int chance, int steps) {
    int fallen = chance;
    for (int i = 0; i < steps; i++) {
      fallen += (NEVER - fallen) >> 8;
    }
    return fallen;
  }

  /** Returns the steepness whose starting chances come nearest to those learnt so far. */
  private int nearestSteepness() {
    int nearest = Integer.MAX_VALUE;
    for (int steepness = 0; steepness <= 0xff; steepness++) {
      int[] start = startingChances(steepness);
      int distance = 0;
      for (int i = 0; i < CLASSES; i++) {
        distance += Math.abs(start[i] - chances[i]) >> 8;
      }
      if (distance >= nearest) {
        return steepness - 1;
      }
      nearest = distance;
    }
    return 0xff;
  }

  int channels() {
    return trackers.length;
  }

  void encode(int[] samples, int count, DsdOutput out) {
    int steepness = nearestSteepness();
    chances = startingChances(steepness);
    out.writeByte(steepness);
    out.writeByte(GROWTH);
    for (DsdTracker tracker : trackers) {
      tracker.store(out);
    }
    for (int at = 0; at < count; at += trackers.length) {
      encodeFrame(samples[at], samples[at + trackers.length - 1], out);
    }
    out.flush();
  }

  private void encodeFrame(int left, int right, DsdOutput out) {
    boolean stereo = trackers.length == 2;
    DsdTracker first = trackers[0];
    DsdTracker last = trackers[trackers.length - 1];
    for (int shift = 24; shift < 32; shift++) {
      encodeBit(first, (left << shift) >> 31, out);
      if (stereo) {
        encodeBit(last, (right << shift) >> 31, out);
      }
    }
    endFrame();
  }

  private void encodeBit(DsdTracker tracker, int one, DsdOutput out) {
    int lean = tracker.lean();
    int index = (lean >> 8) & (CLASSES - 1);
    out.encodeBit(one, chances[index] >> 16);
    learn(index, one);
    tracker.follow(lean, one);
  }

  void decode(DsdInput in, int[] samples, int count) {
    in.openRange();
    for (int at = 0; at < count; at += trackers.length) {
      decodeFrame(in, samples, at);
    }
  }

  private void decodeFrame(DsdInput in, int[] samples, int at) {
    boolean stereo = trackers.length == 2;
    DsdTracker first = trackers[0];
    DsdTracker last = trackers[trackers.length - 1];
    int left = 0;
    int right = 0;
    for (int bit = 0; bit < 8; bit++) {
      left = 2 * left - decodeBit(first, in);
      if (stereo) {
        right = 2 * right - decodeBit(last, in);
      }
    }
    samples[at] = left;
    if (stereo) {
      samples[at + 1] = right;
    }
    endFrame();
  }

  private int decodeBit(DsdTracker tracker, DsdInput in) {
    int lean = tracker.lean();
    int index = (lean >> 8) & (CLASSES - 1);
    int one = in.decodeBit(chances[index] >> 16);
    learn(index, one);
    tracker.follow(lean, one);
    return one;
  }

  private void learn(int index, int one) {
    chances[index] += (NEVER + ((ALWAYS - NEVER) & one) - chances[index]) >> 8;
  }

  private void endFrame() {
    for (DsdTracker tracker : trackers) {
      tracker.relax();
    }
  }
}
