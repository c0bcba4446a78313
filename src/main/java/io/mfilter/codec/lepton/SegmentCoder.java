package io.mfilter.codec.lepton;

import io.mfilter.codec.jpeg.Frame;
import io.mfilter.error.CorruptDataException;
import io.mfilter.error.UnsupportedDataException;
import java.util.List;

/** Codes a run of MCU rows with a model of its own: in each, the components from last to first. */
final class SegmentCoder {
  /** Encoders end a code with a few bytes more or less than the decoder takes. */
  private static final int END_TOLERANCE = 8;

  private SegmentCoder() {}

  /** Returns what one segment takes while it is coded, apart from its code. */
  static long memory(Frame frame) {
    return Contexts.MEMORY
        + Picture.MAX_COMPONENTS * BlockPredictor.memory(frame.mcusWide() * frame.maxHorizontal());
  }

  static byte[] encode(
      List<Plane> planes, int firstMcuRow, int endMcuRow, Arithmetic arithmetic, int expectedLength)
      throws UnsupportedDataException {
    BoolEncoder out = new BoolEncoder(expectedLength);
    out.bit(Contexts.marker(), 0);
    BlockEncoder[] encoders = new BlockEncoder[planes.size()];
    for (Plane plane : planes) {
      encoders[plane.component] = new BlockEncoder(out, plane, arithmetic);
    }
    for (int mcuRow = firstMcuRow; mcuRow < endMcuRow; mcuRow++) {
      for (int component = encoders.length - 1; component >= 0; component--) {
        Plane plane = planes.get(component);
        for (int row = mcuRow * plane.rowsPerMcu; row < plane.endRowOf(mcuRow); row++) {
          encoders[component].encodeRow(row);
        }
      }
    }
    return out.finish();
  }

  static void decode(
      byte[] code, List<Plane> planes, int firstMcuRow, int endMcuRow, Arithmetic arithmetic)
      throws CorruptDataException {
    BoolDecoder in = new BoolDecoder(code);
    if (in.bit(Contexts.marker()) != 0) {
      throw damaged("starts wrongly");
    }
    BlockDecoder[] decoders = new BlockDecoder[planes.size()];
    for (Plane plane : planes) {
      decoders[plane.component] = new BlockDecoder(in, plane, arithmetic);
    }
    for (int mcuRow = firstMcuRow; mcuRow < endMcuRow; mcuRow++) {
      for (int component = decoders.length - 1; component >= 0; component--) {
        Plane plane = planes.get(component);
        for (int row = mcuRow * plane.rowsPerMcu; row < plane.endRowOf(mcuRow); row++) {
          decoders[component].decodeRow(row);
        }
      }
      if (in.bytesLeft() < -END_TOLERANCE) {
        throw damaged("ends before its last block");
      }
    }
    if (in.bytesLeft() > END_TOLERANCE) {
      throw damaged("goes on after its last block");
    }
  }

  private static CorruptDataException damaged(String fault) {
    return new CorruptDataException("damaged Lepton file: a segment " + fault);
  }
}
