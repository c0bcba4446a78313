package io.mfilter.codec.wavpack;

import io.mfilter.error.CorruptDataException;
import org.jspecify.annotations.Nullable;

/**
 * Turns floats into integers on the scale of a block's largest, and back. The extension holds what
 * that loses: low mantissa bits, tiny values, the signs of zeros and the payloads of NaNs.
 */
final class FloatSamples {
  private static final int LOST_ONES = 1;
  private static final int LOST_ALIKE = 2;
  private static final int LOST_SENT = 4;
  private static final int ZEROS_SENT = 8;
  private static final int NEGATIVE_ZEROS = 0x10;
  private static final int NOT_FINITE = 0x20;
  private static final int IN_EXTENSION = LOST_ALIKE | LOST_SENT | ZEROS_SENT | NOT_FINITE;

  private static final int MANTISSA_BITS = 23;
  private static final int MANTISSA = (1 << MANTISSA_BITS) - 1;
  private static final int INFINITY = 0xff << MANTISSA_BITS;

  /** The integer that stands for an infinity or a NaN. */
  private static final int BEYOND = 1 << 24;

  /** The top exponent from which on a normal float can be too small for the integers. */
  private static final int HIDES_NORMALS = 25;

  private final int flags;
  private final int topExponent;
  private int fewestLostZeros;
  private int mostLostSent;

  private FloatSamples(int flags, int topExponent) {
    this.flags = flags;
    this.topExponent = topExponent;
  }

  /** Narrows the bits of floats in place. */
  static Narrowed narrow(int[] samples, int count, StreamFormat format) {
    int top = topExponent(samples, count);
    FloatSamples coder = new FloatSamples(survey(samples, count, top), top);
    BitSink bits = null;
    if ((coder.flags & IN_EXTENSION) != 0) {
      bits = new BitSink(count);
      bits.writeLow(check(samples, count), 32);
    }
    int all = 0;
    for (int i = 0; i < count; i++) {
      int magnitude = magnitude(samples[i], top);
      if (bits != null) {
        coder.writeLost(samples[i], magnitude, bits);
      }
      all |= magnitude;
      samples[i] = samples[i] < 0 ? -magnitude : magnitude;
    }
    boolean onlyZerosLost = (coder.flags & (LOST_ONES | LOST_ALIKE | LOST_SENT)) == 0;
    int shift = onlyZerosLost && all != 0 ? Integer.numberOfTrailingZeros(all) : 0;
    IntegerSamples.shiftRight(samples, count, shift);
    return new Narrowed(
        0,
        Math.max(Logs.bitLength(all), MANTISSA_BITS) - shift,
        top - format.floatExponent() - MANTISSA_BITS + shift,
        SubBlock.ofBytes(SubBlock.FLOAT_INFO, coder.flags, shift, top, format.floatExponent()),
        bits == null ? null : bits.finish(SubBlock.EXTENSION));
  }

  /** Returns an exponent that leaves the integers at most a little over 23 bits and a sign. */
  private static int topExponent(int[] samples, int count) {
    int largest = 0;
    for (int i = 0; i < count; i++) {
      int size = samples[i] & Integer.MAX_VALUE;
      largest = Math.max(largest, size < INFINITY ? size : 0);
    }
    return largest <= MANTISSA ? 0 : exponent(largest + 0x7f0000);
  }

  private static int survey(int[] samples, int count, int top) {
    int flags = 0;
    boolean zerosLost = false;
    for (int i = 0; i < count; i++) {
      int sample = samples[i];
      int magnitude = magnitude(sample, top);
      if (magnitude == BEYOND) {
        flags |= NOT_FINITE;
      } else if (magnitude == 0) {
        flags |= sample == 0 ? 0 : ZEROS_SENT | (sample == Integer.MIN_VALUE ? NEGATIVE_ZEROS : 0);
      } else if ((flags & LOST_SENT) == 0 && lostBits(sample, top) > 0) {
        int mask = (1 << lostBits(sample, top)) - 1;
        int lost = sample & mask;
        zerosLost |= lost == 0;
        flags |= lost == 0 ? 0 : lost == mask ? LOST_ONES : LOST_SENT;
      }
    }
    if ((flags & LOST_SENT) != 0) {
      return flags & ~LOST_ONES;
    }
    return (flags & LOST_ONES) != 0 && zerosLost ? flags ^ (LOST_ONES | LOST_ALIKE) : flags;
  }

  private static int exponent(int sample) {
    return (sample >>> MANTISSA_BITS) & 0xff;
  }

  private static int lostBits(int sample, int top) {
    return Math.max(top - Math.max(exponent(sample), 1), 0);
  }

  private static int magnitude(int sample, int top) {
    int exponent = exponent(sample);
    if (exponent == 0xff) {
      return BEYOND;
    }
    int significand = (sample & MANTISSA) | (Math.min(exponent, 1) << MANTISSA_BITS);
    return significand >> Math.min(lostBits(sample, top), 31);
  }

  private void writeLost(int sample, int magnitude, BitSink bits) {
    if (magnitude == BEYOND) {
      int payload = sample & MANTISSA;
      bits.write(payload == 0 ? 0 : 2 * payload + 1, payload == 0 ? 1 : 1 + MANTISSA_BITS);
    } else if (magnitude != 0) {
      int lost = lostBits(sample, topExponent);
      bits.writeLow(sample, has(LOST_SENT) ? lost : has(LOST_ALIKE) ? Math.min(lost, 1) : 0);
    } else if (has(ZEROS_SENT)) {
      boolean tiny = sample << 1 != 0;
      bits.write(tiny ? 1 : 0, 1);
      if (tiny) {
        bits.writeLow(sample, tinyBits());
      }
      if (tiny || has(NEGATIVE_ZEROS)) {
        bits.write(sample >>> 31, 1);
      }
    }
  }

  /** Tells whether a block's samples lose bits when its extension is missing. */
  static boolean needsExtension(Block block) {
    return (block.findOrEmpty(SubBlock.FLOAT_INFO).number(0, 1) & IN_EXTENSION) != 0;
  }

  /** Undoes {@link #narrow} in place; without an extension, as nearly as can be. */
  static void widen(int[] samples, int count, Block block, @Nullable SubBlock extension)
      throws CorruptDataException {
    SubBlock info = block.findOrEmpty(SubBlock.FLOAT_INFO);
    if (info.length() != 4) {
      throw new CorruptDataException("it does not describe its floats");
    }
    FloatSamples coder = new FloatSamples(info.number(0, 1), info.number(2, 1));
    int shift = info.number(1, 1);
    if (extension == null) {
      for (int i = 0; i < count; i++) {
        samples[i] = samples[i] == 0 ? 0 : coder.toFloat(samples[i] << shift, null);
      }
      return;
    }
    BitSource bits = new BitSource(extension);
    int expected = bits.read(32);
    if (extension.id() == SubBlock.TRIMMED_EXTENSION) {
      coder.fewestLostZeros = bits.read(5);
      coder.mostLostSent = bits.read(5);
    }
    for (int i = 0; i < count; i++) {
      samples[i] =
          samples[i] == 0 ? coder.readZero(bits) : coder.toFloat(samples[i] << shift, bits);
    }
    bits.checkEnd();
    if (check(samples, count) != expected) {
      throw new CorruptDataException("its floats fail their check");
    }
  }

  private int readZero(BitSource bits) {
    if (!has(ZEROS_SENT)) {
      return 0;
    }
    if (bits.read(1) == 0) {
      return has(NEGATIVE_ZEROS) ? bits.read(1) << 31 : 0;
    }
    int tiny = bits.read(tinyBits());
    return tiny | (bits.read(1) << 31);
  }

  private int toFloat(int value, @Nullable BitSource bits) {
    int sign = value & Integer.MIN_VALUE;
    int magnitude = Math.abs(value);
    if (magnitude == BEYOND && bits != null) {
      return sign | INFINITY | (bits.read(1) == 0 ? 0 : bits.read(MANTISSA_BITS));
    }
    int missing = MANTISSA_BITS + 1 - Logs.bitLength(magnitude);
    if (missing < 0) {
      // Only lossy samples overshoot.
      int exponent = (topExponent - missing) & 0xff;
      return sign | (exponent << MANTISSA_BITS) | ((magnitude >>> -missing) & MANTISSA);
    }
    int exponent = Math.max(topExponent - missing, 0);
    int lost = Math.min(missing, Math.max(topExponent - 1, 0));
    int mantissa = (magnitude << lost) | readLost(lost, bits);
    return sign | (exponent << MANTISSA_BITS) | (mantissa & MANTISSA);
  }

  private int readLost(int lost, @Nullable BitSource bits) {
    int ones = (1 << lost) - 1;
    if (has(LOST_ONES)) {
      return ones;
    }
    if (bits == null) {
      return 0;
    }
    if (has(LOST_ALIKE)) {
      return ones & -bits.read(Math.min(lost, 1));
    }
    int sent = has(LOST_SENT) ? Math.max(lost - fewestLostZeros, 0) : 0;
    if (mostLostSent > 0) {
      sent = Math.min(sent, mostLostSent);
    }
    return bits.read(sent) << (lost - sent);
  }

  private int tinyBits() {
    return topExponent >= HIDES_NORMALS ? MANTISSA_BITS + 8 : MANTISSA_BITS;
  }

  private boolean has(int flag) {
    return (flags & flag) != 0;
  }

  private static int check(int[] samples, int count) {
    int sum = -1;
    for (int i = 0; i < count; i++) {
      sum = sum * 27 + (samples[i] & MANTISSA) * 9 + exponent(samples[i]) * 3 + (samples[i] >>> 31);
    }
    return sum;
  }
}
