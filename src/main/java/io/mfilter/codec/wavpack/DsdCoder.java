package io.mfilter.codec.wavpack;

import io.mfilter.error.CorruptDataException;
import org.jspecify.annotations.Nullable;

/** Codes one-bit audio in whichever of the format's three ways is shortest. */
final class DsdCoder implements StreamEncoder {
  private static final int STORED = 0;
  private static final int BY_BYTES = 1;
  private static final int BY_BITS = 3;

  /** The rate's doublings and the way of coding. */
  private static final int PREFIX = 2;

  private final int rateDoublings;
  private final boolean high;
  private @Nullable DsdBitModel carried;

  DsdCoder(int rateDoublings, boolean high) {
    this.rateDoublings = rateDoublings;
    this.high = high;
  }

  static void decode(SubBlock item, int[] samples, int count, int channels)
      throws CorruptDataException {
    DsdInput in = new DsdInput(item.toByteArray());
    in.readByte();
    int way = in.readByte();
    switch (way) {
      case STORED -> {
        for (int i = 0; i < count; i++) {
          samples[i] = in.readByte();
        }
      }
      case BY_BYTES -> DsdByteModel.read(in, channels).decode(in, samples, count);
      case BY_BITS -> DsdBitModel.read(in, channels).decode(in, samples, count);
      default -> throw new CorruptDataException("it has the unknown DSD coding " + way);
    }
    in.checkEnd();
  }

  @Override
  public void encode(
      int[] samples, int frames, int channels, BlockBuilder block, BlockBuilder correction) {
    int count = frames * channels;
    DsdOutput best = start(STORED, count);
    for (int i = 0; i < count; i++) {
      best.writeByte(samples[i]);
    }
    if (high) {
      if (carried == null || carried.channels() != channels) {
        carried = DsdBitModel.trained(samples, count, channels);
      }
      DsdOutput out = start(BY_BITS, count);
      carried.encode(samples, count, out);
      best = out.length() < best.length() ? out : best;
    }
    DsdByteModel model = DsdByteModel.fit(samples, count, channels);
    if (model.expectedBytes() < best.length()) {
      DsdOutput out = start(BY_BYTES, count);
      model.encode(samples, count, out);
      best = out.length() < best.length() ? out : best;
    }
    block.add(best.toItem());
    block.setSampleCheck(Block.sampleCheck(samples, count));
  }

  private DsdOutput start(int way, int count) {
    DsdOutput out = new DsdOutput(PREFIX + count);
    out.writeByte(rateDoublings);
    out.writeByte(way);
    return out;
  }
}
