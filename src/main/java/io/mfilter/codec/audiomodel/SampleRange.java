package io.mfilter.codec.audiomodel;

/** The smallest and the largest sample of a pair of channels. */
record SampleRange(int min, int max) {
  boolean contains(long sample) {
    return sample >= min && sample <= max;
  }

  double clamp(double prediction) {
    return Numbers.clamp(prediction, min, max);
  }
}
