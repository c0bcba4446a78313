package io.mfilter.wavpack.file;

import io.mfilter.error.UnsupportedDataException;
import io.mfilter.format.audio.AudioFormat;

/** Drops the low bits that the user does not want, and sees that no others would be lost. */
final class Quantizer {
  private final AudioFormat format;
  private final int bits;
  private final int width;

  /** Keeps so many bits of each sample; 32 keeps all. */
  Quantizer(AudioFormat format, int bits) {
    this.format = format;
    this.bits = bits;
    this.width = 8 * format.layout().bytesPerSample();
  }

  boolean changesSamples() {
    return bits < width && !format.isDsd();
  }

  void apply(int[] samples, int count) throws UnsupportedDataException {
    if (changesSamples() && format.isFloat()) {
      int scale = bits + 126 - format.floatExponent();
      for (int i = 0; i < count; i++) {
        double steps =
            Math.floor(Math.scalb((double) Float.intBitsToFloat(samples[i]), scale) + 0.5);
        samples[i] = Float.floatToIntBits((float) Math.scalb(steps, -scale));
      }
    } else if (changesSamples()) {
      for (int i = 0; i < count; i++) {
        samples[i] &= -1 << width - bits;
      }
    }
    // Whole bytes that the header calls unused are simply kept.
    int unused = format.validBits() % 8 == 0 ? 0 : (1 << width - format.validBits()) - 1;
    for (int i = 0; unused != 0 && i < count; i++) {
      if ((samples[i] & unused) != 0) {
        throw new UnsupportedDataException(
            "the samples use more than the stated "
                + format.validBits()
                + " bits; --force-even-byte-depth keeps those, and --pre-quantize drops them");
      }
    }
  }
}
