package io.mfilter.codec.predict;

import io.mfilter.error.CorruptDataException;
import io.mfilter.io.ByteReader;
import io.mfilter.io.ByteWriter;
import java.util.List;

/** Turns planes of one size into a predictor for each and their residuals, and back. */
public final class ResidualCodec {
  private final List<Plane> planes;
  private final int width;
  private final int height;
  private final Predictor[] predictors;
  private final ErrorLevels[] levels;
  private final History history;
  private final int[] samples;
  private final int[] residuals;

  /** Prepares to encode these planes, at least one, or to decode into them. */
  public ResidualCodec(List<Plane> planes) {
    this.planes = planes;
    width = planes.get(0).width();
    height = planes.get(0).height();
    predictors = new Predictor[planes.size()];
    levels = new ErrorLevels[planes.size()];
    history = new History(planes.size(), width);
    samples = new int[width];
    residuals = new int[ErrorLevels.groups(width) * ErrorLevels.GROUP];
  }

  /** Returns the most memory that coding a band takes, apart from its planes. */
  public static long memory(Band band) {
    long padded = (long) ErrorLevels.groups(band.width()) * ErrorLevels.GROUP;
    return padded * (band.planeCount() * (4L * band.height() + 28) + 16) + (1 << 20);
  }

  /**
   * Encodes the planes, and returns about how many bytes they will take once compressed.
   *
   * @param predictor the number of the predictor to use, or 0 to choose
   * @param sampleLines how many lines to base the choice on
   */
  public long encode(int predictor, int sampleLines, ByteWriter out) {
    int bits = 0;
    for (int i = 0; i < predictors.length; i++) {
      predictors[i] = PredictorChoice.choose(planes, i, predictor, sampleLines);
      predictors[i].write(out);
      bits = Math.max(bits, planes.get(i).bits());
    }
    ResidualWriter writer = new ResidualWriter(width, height * planes.size(), bits);
    for (int y = 0; y < height; y++) {
      for (int i = 0; i < predictors.length; i++) {
        Plane plane = planes.get(i);
        widen(plane.samples(), y * width, samples);
        predictor(i, y).toResiduals(history, samples, residuals, plane.bits());
        history.add(samples);
        if (y == 0) {
          int level = ErrorLevels.levelOf(residuals);
          out.varint(level);
          levels[i] = new ErrorLevels(width, level);
        }
        writer.write(residuals, levels[i]);
      }
    }
    return out.size() + writer.finish(out);
  }

  /** Fills the planes from what {@link #encode} wrote. */
  public void decode(ByteReader in) throws CorruptDataException {
    for (int i = 0; i < predictors.length; i++) {
      predictors[i] = Predictor.read(in, predictors.length);
    }
    for (int i = 0; i < levels.length; i++) {
      levels[i] = new ErrorLevels(width, in.varint("first level", 0, ErrorLevels.MAX_LEVEL));
    }
    ResidualReader reader = new ResidualReader(in, width);
    for (int y = 0; y < height; y++) {
      for (int i = 0; i < predictors.length; i++) {
        Plane plane = planes.get(i);
        reader.read(residuals, levels[i]);
        predictor(i, y).toSamples(history, residuals, samples, plane.bits());
        history.add(samples);
        narrow(samples, plane.samples(), y * width);
      }
    }
    reader.expectEnd();
  }

  private Predictor predictor(int plane, int line) {
    return line == 0 ? LinearPredictor.FROM_LEFT : predictors[plane];
  }

  private static void widen(char[] plane, int from, int[] line) {
    for (int x = 0; x < line.length; x++) {
      line[x] = plane[from + x];
    }
  }

  private static void narrow(int[] line, char[] plane, int to) {
    for (int x = 0; x < line.length; x++) {
      plane[to + x] = (char) line[x];
    }
  }
}
