package io.mfilter.codec.wavpack;

import io.mfilter.error.CorruptDataException;
import java.util.Arrays;

/**
 * The fast way of coding DSD: a stored table of how often each byte follows the last few bits of
 * the same channel.
 */
final class DsdByteModel {
  private static final int MAX_CONTEXT_BITS = 5;

  /** The samples from which on each further bit of context repays its larger table. */
  private static final int[] CONTEXT_THRESHOLDS = {560, 1725, 5000, 14000, 28000};

  /** The most that the frequencies may add up to, on average over the contexts. */
  private static final int MAX_TOTAL = 1280;

  /** The highest frequency that we store; the byte values above it stand for runs of zeros. */
  private static final int MAX_FREQUENCY = 160;

  private final int channels;
  private final int contextBits;
  private final int[] frequencies;

  /** The running sum of all frequencies before each, across the contexts. */
  private final int[] starts;

  private int expectedBytes;

  private DsdByteModel(int channels, int contextBits) {
    this.channels = channels;
    this.contextBits = contextBits;
    this.frequencies = new int[256 << contextBits];
    this.starts = new int[frequencies.length + 1];
  }

  static DsdByteModel fit(int[] samples, int count, int channels) {
    int bits = 0;
    while (bits < MAX_CONTEXT_BITS && count >= CONTEXT_THRESHOLDS[bits]) {
      bits++;
    }
    DsdByteModel model = new DsdByteModel(channels, bits);
    int[] counts = new int[model.frequencies.length];
    for (int i = 0; i < count; i++) {
      counts[model.row(samples, i) + samples[i]]++;
    }
    int ceiling = MAX_FREQUENCY;
    while (!model.scale(counts, ceiling)) {
      ceiling = ceiling * 7 / 8;
    }
    long cost = 0;
    for (int i = 0; i < counts.length; i++) {
      cost +=
          (long) counts[i] * (Logs.log(model.total(i & ~0xff)) - Logs.log(model.frequencies[i]));
    }
    model.expectedBytes = (int) (cost / (256 * 8));
    return model;
  }

  /** Scales each context's counts to at most {@code ceiling}, and tells whether the sum fits. */
  private boolean scale(int[] counts, int ceiling) {
    for (int row = 0; row < counts.length; row += 256) {
      int largest = ceiling;
      for (int i = row; i < row + 256; i++) {
        largest = Math.max(largest, counts[i]);
      }
      for (int i = row; i < row + 256; i++) {
        frequencies[i] =
            counts[i] == 0 ? 0 : Math.max((counts[i] * ceiling + largest / 2) / largest, 1);
      }
    }
    return accumulate();
  }

  private boolean accumulate() {
    for (int i = 0; i < frequencies.length; i++) {
      starts[i + 1] = starts[i] + frequencies[i];
    }
    return starts[frequencies.length] <= MAX_TOTAL << contextBits;
  }

  static DsdByteModel read(DsdInput in, int channels) throws CorruptDataException {
    int bits = in.readByte();
    int highest = in.readByte();
    if (bits > MAX_CONTEXT_BITS) {
      throw new CorruptDataException("its DSD table has too many contexts");
    }
    DsdByteModel model = new DsdByteModel(channels, bits);
    int filled = 0;
    while (filled < model.frequencies.length) {
      int code = in.readByte();
      if (code > highest) {
        filled += code - highest;
      } else {
        model.frequencies[filled++] = code;
      }
    }
    if ((highest < 0xff && in.readByte() != 0) || !model.accumulate()) {
      throw new CorruptDataException("its DSD table is malformed");
    }
    return model;
  }

  /** Returns about how long the coded samples will be, without the table. */
  int expectedBytes() {
    return expectedBytes;
  }

  void encode(int[] samples, int count, DsdOutput out) {
    writeTable(out);
    for (int i = 0; i < count; i++) {
      int row = row(samples, i);
      int symbol = row + samples[i];
      out.encodeSymbol(starts[symbol] - starts[row], frequencies[symbol], total(row));
    }
    out.flush();
  }

  private void writeTable(DsdOutput out) {
    out.writeByte(contextBits);
    out.writeByte(MAX_FREQUENCY);
    int zeros = 0;
    for (int frequency : frequencies) {
      if (zeros > 0 && (frequency > 0 || MAX_FREQUENCY + zeros == 0xff)) {
        out.writeByte(MAX_FREQUENCY + zeros);
        zeros = 0;
      }
      if (frequency > 0) {
        out.writeByte(frequency);
      } else {
        zeros++;
      }
    }
    if (zeros > 0) {
      out.writeByte(MAX_FREQUENCY + zeros);
    }
    out.writeByte(0);
  }

  void decode(DsdInput in, int[] samples, int count) throws CorruptDataException {
    byte[] owners = new byte[starts[frequencies.length]];
    for (int i = 0; i < frequencies.length; i++) {
      Arrays.fill(owners, starts[i], starts[i + 1], (byte) i);
    }
    in.openRange();
    for (int i = 0; i < count; i++) {
      int row = row(samples, i);
      samples[i] = owners[starts[row] + in.nextPart(total(row))] & 0xff;
      in.take(starts[row + samples[i]] - starts[row], frequencies[row + samples[i]]);
    }
  }

  private int row(int[] samples, int index) {
    return index < channels ? 0 : (samples[index - channels] << 8) & (frequencies.length - 1);
  }

  private int total(int row) {
    return starts[row + 256] - starts[row];
  }
}
