package io.mfilter.codec.wavpack;

/**
 * Low bits that say nothing in a run of samples. At most one of the counts is above zero.
 *
 * @param zeros bits that are always clear
 * @param ones bits that are always set
 * @param copies bits that always equal the one above them
 */
record SpareBits(int zeros, int ones, int copies) {
  static SpareBits of(int[] samples, int from, int to) {
    int anySet = 0;
    int anyClear = 0;
    int anyUnlikeLowest = 0;
    int magnitudes = 0;
    for (int i = from; i < to && (anySet & anyClear & (anyUnlikeLowest >> 1) & 1) == 0; i++) {
      int sample = samples[i];
      anySet |= sample;
      anyClear |= ~sample;
      anyUnlikeLowest |= sample ^ -(sample & 1);
      magnitudes |= sample ^ (sample >> 31);
    }
    if (magnitudes == 0) {
      return new SpareBits(0, 0, 0);
    }
    int zeros = Integer.numberOfTrailingZeros(anySet);
    int ones = Integer.numberOfTrailingZeros(anyClear);
    int copies = zeros + ones > 0 ? 0 : Integer.numberOfTrailingZeros(anyUnlikeLowest) - 1;
    return new SpareBits(zeros, ones, copies);
  }

  int count() {
    return zeros + ones + copies;
  }

  /** Returns the same kind of spare bits, {@code fewer} less of them. */
  SpareBits less(int fewer) {
    return new SpareBits(
        Math.max(zeros - fewer, 0), Math.max(ones - fewer, 0), Math.max(copies - fewer, 0));
  }

  /** Appends the spare bits to each sample. */
  void append(int[] samples, int count) {
    int shift = zeros > 0 ? zeros : ones > 0 ? ones : copies;
    int always = zeros == 0 && ones > 0 ? 1 : 0;
    int copied = zeros + ones == 0 ? 1 : 0;
    for (int i = 0; shift > 0 && i < count; i++) {
      int fill = always | (samples[i] & copied);
      samples[i] = ((samples[i] + fill) << shift) - fill;
    }
  }
}
