package io.mfilter.codec.predict;

import io.mfilter.error.CorruptDataException;
import io.mfilter.io.ByteReader;
import io.mfilter.io.ByteWriter;

/** Guesses each sample of a plane from those that were coded before it. */
sealed interface Predictor permits LinearPredictor, MedianPredictor {
  int LINEAR = 0;
  int MEDIAN = 1;
  int MEDIAN_OF_DIFFERENCES = 2;

  /** Predicts one sample from its {@link Taps}, as the methods for whole lines do. */
  int predict(int[] taps);

  /** Writes the folded error of each sample in a line. */
  void toResiduals(History history, int[] samples, int[] residuals, int bits);

  /** Undoes {@link #toResiduals}. */
  void toSamples(History history, int[] residuals, int[] samples, int bits);

  void write(ByteWriter out);

  static Predictor read(ByteReader in, int planes) throws CorruptDataException {
    int kind = in.varint("predictor", LINEAR, planes > 1 ? MEDIAN_OF_DIFFERENCES : MEDIAN);
    return kind == LINEAR
        ? LinearPredictor.read(in, Taps.count(planes))
        : new MedianPredictor(kind == MEDIAN_OF_DIFFERENCES);
  }

  /** Takes an error modulo {@code 1 << bits}, and maps 0, -1, 1, -2 ... to 0, 1, 2, 3 ... */
  static int fold(int error, int bits) {
    int raised = error << (Integer.SIZE - bits);
    return (raised >> (31 - bits)) ^ (raised >> 31);
  }

  static int unfold(int residual) {
    return (residual >>> 1) ^ -(residual & 1);
  }
}
