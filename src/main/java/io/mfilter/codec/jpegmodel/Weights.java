package io.mfilter.codec.jpegmodel;

import io.mfilter.codec.mixing.RangeCoder;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ShortBuffer;
import java.util.Objects;

/** The trained values with which every picture starts. They are part of the format. */
final class Weights {
  static final String RESOURCE = "weights.bin";

  /** Weights are stored with so many bits after the point. */
  static final int BITS = 12;

  static final float UNIT = 1f / (1 << BITS);

  /** A power of two that holds the rows of all networks. */
  static final int ROW_COUNT = 4096;

  static final long[] ROWS = new long[ROW_COUNT * Network.ROW_LONGS];

  private static final TrainedNetwork[] NETWORKS = new TrainedNetwork[4];
  private static final float[][][] REGRESSIONS = new float[3][64][Regression.WEIGHTS];

  static {
    ShortBuffer in = load();
    for (int i = 0, firstRow = 0; i < NETWORKS.length; i++) {
      boolean ac = i < 2;
      int rowCount = ac ? AcCoder.ROWS : DcCoder.ROWS;
      NETWORKS[i] = new TrainedNetwork(in, ROWS, firstRow, rowCount, ac ? Network.GROUPS : 1);
      firstRow += rowCount;
    }
    for (float[][] positions : REGRESSIONS) {
      for (float[] weights : positions) {
        for (int i = 0; i < weights.length; i++) {
          weights[i] = in.get() * UNIT;
        }
      }
    }
  }

  private Weights() {}

  private static ShortBuffer load() {
    try (InputStream in =
        Objects.requireNonNull(Weights.class.getResourceAsStream(RESOURCE), RESOURCE)) {
      return ByteBuffer.wrap(in.readAllBytes()).asShortBuffer();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Network network(boolean chroma, boolean dc, RangeCoder coder) {
    return new Network(NETWORKS[(dc ? 2 : 0) + (chroma ? 1 : 0)], coder);
  }

  /** Returns each position's weights for the first, the second or a later component. */
  static float[][] regression(int component) {
    float[][] copy = new float[64][];
    for (int position = 0; position < 64; position++) {
      copy[position] = REGRESSIONS[component][position].clone();
    }
    return copy;
  }
}
