package io.mfilter.codec.jpegmodel;

import io.mfilter.codec.jpeg.Component;
import io.mfilter.codec.jpeg.Frame;
import io.mfilter.codec.mixing.RangeCoder;
import io.mfilter.error.CorruptDataException;
import java.util.List;

/** Codes the coefficients of a picture, whatever their values; its headers are stored elsewhere. */
public final class CoefficientModel {
  private static final int TABLE_MEMORY = 1 << 20;
  private static final int MEMORY_PER_COLUMN = 1400;

  private CoefficientModel() {}

  /** Returns the bytes needed besides the coefficients and the coded data. */
  public static long memory(Frame frame) {
    long bytes = TABLE_MEMORY + frame.blockCount();
    for (Component component : frame.components()) {
      bytes += (long) MEMORY_PER_COLUMN * component.blocksWide();
    }
    return bytes;
  }

  /** Returns the coded coefficients of a frame. */
  public static byte[] encode(Frame frame) {
    RangeCoder coder = RangeCoder.encoder((int) frame.blockCount());
    code(frame, coder);
    return coder.finish();
  }

  /** Fills in a newly allocated frame that has the same layout and quantisers as the encoder's. */
  public static void decode(byte[] data, int offset, int length, Frame frame)
      throws CorruptDataException {
    RangeCoder coder = RangeCoder.decoder(data, offset, length);
    code(frame, coder);
    if (!coder.atEnd()) {
      String problem = coder.overran() ? "it ends too early" : "bytes are left over";
      throw new CorruptDataException("damaged x9 JPEG data: " + problem);
    }
  }

  private static void code(Frame frame, RangeCoder coder) {
    List<Component> components = frame.components();
    ComponentCoder current = null;
    for (int index = 0; index < components.size(); index++) {
      current = new ComponentCoder(components, index, current, coder);
      for (int y = 0; y < components.get(index).blocksHigh() && !coder.overran(); y++) {
        current.codeRow(y);
      }
    }
  }
}
