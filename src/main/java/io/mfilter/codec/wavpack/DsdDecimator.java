package io.mfilter.codec.wavpack;

import java.util.Arrays;

/** Turns each byte of DSD into one 24-bit sample, through WavPack's low-pass of 56 taps. */
public final class DsdDecimator {
  /** The width of the samples that come out. */
  public static final int BITS = 24;

  /** The earlier frames on which a sample depends. */
  public static final int MEMORY = 6;

  /** The first half of the symmetric filter. */
  private static final int[] TAPS = {
    4, 17, 56, 147, 336, 692, 1315, 2337, 3926, 6281, 9631, 14216, 20275, 28021, 37619, 49155,
    62616, 77870, 94649, 112551, 131049, 149507, 167220, 183448, 197472, 208636, 216402, 220385
  };

  private static final long SILENCE = 0x5555555555555555L;
  private static final int SHORTEST_TREND = 5;
  private static final int LONGEST_TREND = 10;

  /** What each byte adds to a sample, in 16ths, by its age in frames. */
  private final int[] shares = new int[(MEMORY + 1) * 256];

  private final long[] recent;
  private boolean starting;

  /** Starts at the beginning of a stream. */
  public DsdDecimator(int channels) {
    recent = new long[channels];
    double scale = ((1 << (BITS - 1)) - 1) / (2.0 * Arrays.stream(TAPS).sum()) * 16;
    for (int age = 0; age < 2 * TAPS.length; age++) {
      int tap = (int) Math.round(TAPS[Math.min(age, 2 * TAPS.length - 1 - age)] * scale);
      for (int value = 0; value < 256; value++) {
        shares[age / 8 * 256 + value] += ((value >> (age % 8)) & 1) == 0 ? -tap : tap;
      }
    }
    reset();
  }

  /** Forgets the past. */
  public void reset() {
    Arrays.fill(recent, SILENCE);
    starting = true;
  }

  /** Converts the next interleaved frames in place. */
  public void convert(int[] samples) {
    int channels = recent.length;
    for (int channel = 0; channel < channels; channel++) {
      long bytes = recent[channel];
      for (int i = channel; i < samples.length; i += channels) {
        bytes = (bytes << 8) | samples[i];
        int sum = 8;
        for (int age = 0; age <= MEMORY; age++) {
          sum += shares[256 * age + ((int) (bytes >> (8 * age)) & 0xff)];
        }
        samples[i] = sum >> 4;
      }
      recent[channel] = bytes;
      if (starting) {
        mendStart(samples, channel);
      }
    }
    starting = false;
  }

  /** Replaces the first samples, which lacked a past, by the trend of those after them. */
  private void mendStart(int[] samples, int channel) {
    int channels = recent.length;
    int longest = Math.min(LONGEST_TREND, (samples.length / channels - MEMORY) / 2);
    if (longest < SHORTEST_TREND) {
      return;
    }
    float first = 0;
    float last = 0;
    for (int span = SHORTEST_TREND; span <= longest; span++) {
      float near = mean(samples, channel + MEMORY * channels, span);
      float far = mean(samples, channel + (MEMORY + span) * channels, span);
      first += near + (near - far) * ((MEMORY + span / 2f) / span);
      last += near + (near - far) / 2;
    }
    first /= longest - SHORTEST_TREND + 1;
    last /= longest - SHORTEST_TREND + 1;
    float slope = (last - first) / (MEMORY - 1);
    for (int i = 0; i < MEMORY; i++) {
      samples[channel + i * channels] = (int) (first + i * slope + 0.5);
    }
  }

  private float mean(int[] samples, int from, int frames) {
    float mean = 0;
    for (int i = 0; i < frames; i++) {
      mean += (float) samples[from + i * recent.length] / frames;
    }
    return mean;
  }
}
