package io.mfilter.codec.wavpack;

import io.mfilter.error.CorruptDataException;
import org.jspecify.annotations.Nullable;

/** Takes padding, spare bits and whatever exceeds 24 bits off integers, and puts them back. */
final class IntegerSamples {
  private static final int MAX_MAGNITUDE = 23;

  private IntegerSamples() {}

  /**
   * Narrows samples in place.
   *
   * @param trim whether to leave out low bits that are zero because the samples once were floats
   */
  static Narrowed narrow(int[] samples, int count, StreamFormat format, boolean trim) {
    int width = 8 * format.bytesPerSample();
    int padding = width - format.bitsPerSample();
    if (padding > 0 && !lowBitsClear(samples, count, padding)) {
      padding = 0;
    }
    shiftRight(samples, count, padding);
    SpareBits spare = SpareBits.of(samples, 0, count);
    shiftRight(samples, count, spare.count());
    int magnitude = width - 1 - padding - spare.count();
    int cut = 0;
    if (magnitude > MAX_MAGNITUDE) {
      cut = Math.max(Logs.bitLength(magnitudes(samples, count)) - MAX_MAGNITUDE, 0);
      magnitude = MAX_MAGNITUDE;
    }
    int flags = padding << Flags.PADDING_SHIFT;
    int stepLog = padding + spare.count() + cut - (width - 1);
    if (spare.count() + cut == 0) {
      return new Narrowed(flags, magnitude, stepLog, null, null);
    }
    SubBlock info =
        SubBlock.ofBytes(SubBlock.INTEGER_INFO, cut, spare.zeros(), spare.ones(), spare.copies());
    SubBlock extension = cut == 0 ? null : cutOff(samples, count, cut, spare, trim);
    return new Narrowed(flags | Flags.INTEGER_INFO, magnitude, stepLog, info, extension);
  }

  /** Returns the bits that are set in any sample, or clear in any negative one. */
  static int magnitudes(int[] samples, int count) {
    int all = 0;
    for (int i = 0; i < count; i++) {
      all |= samples[i] ^ (samples[i] >> 31);
    }
    return all;
  }

  private static SubBlock cutOff(int[] samples, int count, int cut, SpareBits spare, boolean trim) {
    BitSink bits = new BitSink(count);
    spare.append(samples, count);
    bits.writeLow(check(samples, count), 32);
    shiftRight(samples, count, spare.count());
    int precision = trim ? precision(samples, count, cut) : 0;
    if (trim) {
      bits.write(precision, 5);
    }
    for (int i = 0; i < count; i++) {
      int unsent = unsent(samples[i] >> cut, cut, precision);
      bits.writeLow(samples[i] >> unsent, cut - unsent);
      samples[i] >>= cut;
    }
    return bits.finish(trim ? SubBlock.TRIMMED_EXTENSION : SubBlock.EXTENSION);
  }

  /** Returns the most significant bits that any sample has, or 0 if knowing that saves nothing. */
  private static int precision(int[] samples, int count, int cut) {
    int most = cut;
    for (int i = 0; i < count; i++) {
      int length = Logs.bitLength(samples[i] ^ (samples[i] >> 31));
      most = Math.max(most, length - Integer.numberOfTrailingZeros(samples[i]));
    }
    return most < cut + MAX_MAGNITUDE ? most : 0;
  }

  /** Returns how many of the cut bits must be zero in a sample whose upper part is known. */
  private static int unsent(int upper, int cut, int precision) {
    int excess = Logs.bitLength(upper ^ (upper >> 31)) + cut - precision;
    return precision == 0 ? 0 : Math.max(0, Math.min(cut, excess));
  }

  /** Tells whether a block's samples lose bits when its extension is missing. */
  static boolean needsExtension(Block block) {
    return block.has(Flags.INTEGER_INFO)
        && block.findOrEmpty(SubBlock.INTEGER_INFO).number(0, 1) != 0;
  }

  /** Undoes {@link #narrow} in place; lossy samples are also clipped to their width. */
  static void widen(
      int[] samples, int count, Block block, @Nullable SubBlock extension, boolean lossy)
      throws CorruptDataException {
    int shift = Flags.padding(block.flags());
    int width = 8 * Flags.bytesPerSample(block.flags());
    if (block.has(Flags.INTEGER_INFO)) {
      int info = block.findOrEmpty(SubBlock.INTEGER_INFO).number(0, 4);
      int cut = info & 31;
      SpareBits spare = new SpareBits((info >> 8) & 31, (info >> 16) & 31, (info >> 24) & 31);
      if (extension != null) {
        appendCutBits(samples, count, cut, spare, extension);
      } else if (cut > 0) {
        shift += cut + spare.count();
      } else {
        // Lossy 32-bit samples need room to overshoot, so up to 8 bits wait until after clipping.
        int deferred = lossy && width == 32 ? Math.max(0, Math.min(spare.count(), 8 - shift)) : 0;
        spare.less(deferred).append(samples, count);
        shift += deferred;
      }
    }
    if (lossy) {
      int lowest = (-1 << (width - 1)) >> shift;
      for (int i = 0; i < count; i++) {
        samples[i] = Math.max(lowest, Math.min(~lowest, samples[i]));
      }
    }
    for (int i = 0; shift > 0 && i < count; i++) {
      samples[i] <<= shift;
    }
  }

  private static void appendCutBits(
      int[] samples, int count, int cut, SpareBits spare, SubBlock extension)
      throws CorruptDataException {
    BitSource bits = new BitSource(extension);
    int expected = bits.read(32);
    int precision = extension.id() == SubBlock.TRIMMED_EXTENSION ? bits.read(5) : 0;
    for (int i = 0; i < count; i++) {
      int unsent = unsent(samples[i], cut, precision);
      samples[i] = (samples[i] << cut) | (bits.read(cut - unsent) << unsent);
    }
    spare.append(samples, count);
    bits.checkEnd();
    if (check(samples, count) != expected) {
      throw new CorruptDataException("the low bits of its samples fail their check");
    }
  }

  private static int check(int[] samples, int count) {
    int sum = -1;
    for (int i = 0; i < count; i++) {
      sum = sum * 9 + (samples[i] & 0xffff) * 3 + (samples[i] >>> 16);
    }
    return sum;
  }

  private static boolean lowBitsClear(int[] samples, int count, int bits) {
    int all = 0;
    for (int i = 0; i < count; i++) {
      all |= samples[i];
    }
    return Integer.numberOfTrailingZeros(all) >= bits;
  }

  static void shiftRight(int[] samples, int count, int shift) {
    for (int i = 0; shift > 0 && i < count; i++) {
      samples[i] >>= shift;
    }
  }
}
