package io.mfilter.codec.lepton;

import io.mfilter.codec.jpeg.Frame;
import io.mfilter.codec.jpeg.ScanPoint;
import io.mfilter.error.CorruptDataException;
import io.mfilter.io.ByteReader;
import io.mfilter.io.ByteWriter;

/**
 * Where a segment starts, and what a Huffman writer needs to start there too.
 *
 * @param firstRow the first row of blocks, in the first component
 * @param length how many bytes of the JPEG the segment yields
 * @param state the unfinished byte and the DC predictors; its position is not stored
 */
record Handover(int firstRow, int length, ScanPoint state) {
  /** For a segment that is not written on its own. */
  static Handover atRow(int firstRow) {
    return new Handover(firstRow, 0, new ScanPoint(0, 0, 0, 0, new int[Frame.MAX_COMPONENTS], 0));
  }

  static Handover read(ByteReader in) throws CorruptDataException {
    int firstRow = in.u16le();
    int length = in.i32le();
    int bits = in.u8();
    int bitCount = in.u8();
    int[] predictors = new int[Frame.MAX_COMPONENTS];
    for (int i = 0; i < predictors.length; i++) {
      predictors[i] = (short) in.u16le();
    }
    return new Handover(firstRow, length, new ScanPoint(0, 0, bitCount, bits, predictors, 0));
  }

  void write(ByteWriter out) {
    out.u16le(firstRow).i32le(length).u8(state.bits()).u8(state.bitCount());
    for (int predictor : predictors(state)) {
      out.u16le(predictor);
    }
  }

  /** Returns the state, placed at a unit of a scan. */
  ScanPoint pointAt(int unit, int restartsPassed) {
    int bits = state.bits() & 0xFF00 >> state.bitCount();
    return new ScanPoint(unit, 0, state.bitCount(), bits, predictors(state), restartsPassed);
  }

  private static int[] predictors(ScanPoint point) {
    int[] predictors = new int[Frame.MAX_COMPONENTS];
    for (int i = 0; i < predictors.length; i++) {
      predictors[i] = point.predictor(i);
    }
    return predictors;
  }
}
