package io.mfilter.codec.predict;

import static io.mfilter.codec.predict.Taps.ABOVE;
import static io.mfilter.codec.predict.Taps.ABOVE_LEFT;
import static io.mfilter.codec.predict.Taps.ABOVE_RIGHT;
import static io.mfilter.codec.predict.Taps.HERE;
import static io.mfilter.codec.predict.Taps.LEFT;
import static io.mfilter.codec.predict.Taps.PER_PLANE;
import static io.mfilter.codec.predict.Taps.RIGHT;
import static io.mfilter.codec.predict.Taps.TWO_ABOVE;
import static io.mfilter.codec.predict.Taps.TWO_LEFT;

import io.mfilter.error.CorruptDataException;
import io.mfilter.io.ByteReader;
import io.mfilter.io.ByteWriter;
import java.util.Arrays;

/**
 * A weighted sum of the {@link Taps}, rounded down. Sums may overflow, which harms none of the low
 * bits that a sample is made of.
 */
final class LinearPredictor implements Predictor {
  /** How many predictors option {@code pb} numbers. */
  static final int NUMBERED = 8;

  private static final int SHIFT = 10;

  /** A weight of 1. */
  static final int UNIT = 1 << SHIFT;

  /** For each numbered predictor, the halves that it takes of left, above and above left. */
  private static final int[][] HALVES = {
    {0, 0, 0}, {2, 0, 0}, {0, 2, 0}, {0, 0, 2}, {2, 2, -2}, {2, 1, -1}, {1, 2, -1}, {1, 1, 0},
  };

  /** The predictor of every plane's first line. */
  static final LinearPredictor FROM_LEFT = numbered(2, false);

  private final int[] weights;
  private final int bias;

  /** Takes weights for the taps of the first few planes. Those of the others are zero. */
  LinearPredictor(int[] weights, int bias) {
    this.weights = weights;
    this.bias = bias;
  }

  /**
   * Returns a predictor as option {@code pb} numbers them.
   *
   * @param ofDifferences whether it predicts the difference from the plane before
   */
  static LinearPredictor numbered(int number, boolean ofDifferences) {
    int[] weights = new int[ofDifferences ? 2 * PER_PLANE : PER_PLANE];
    int[] taps = {LEFT, ABOVE, ABOVE_LEFT};
    for (int i = 0; i < taps.length; i++) {
      weights[taps[i]] = HALVES[number - 1][i] * UNIT / 2;
      if (ofDifferences) {
        weights[PER_PLANE + taps[i]] = -weights[taps[i]];
        weights[PER_PLANE + HERE] = UNIT;
      }
    }
    return new LinearPredictor(weights, 0);
  }

  static LinearPredictor read(ByteReader in, int taps) throws CorruptDataException {
    int[] weights = new int[PER_PLANE * in.varint("planes weighed", 1, taps / PER_PLANE)];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = in.signedVarint();
    }
    return new LinearPredictor(weights, in.signedVarint());
  }

  @Override
  public void write(ByteWriter out) {
    out.varint(LINEAR).varint(weights.length / PER_PLANE);
    for (int weight : weights) {
      out.signedVarint(weight);
    }
    out.signedVarint(bias);
  }

  @Override
  public int predict(int[] taps) {
    int sum = bias;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * taps[i];
    }
    return sum >> SHIFT;
  }

  @Override
  public void toResiduals(History history, int[] samples, int[] residuals, int bits) {
    int[] sums = sumOtherLines(history);
    int edge = history.latest(0).centre[0];
    addMoved(sums, samples, 1, edge, weights[LEFT], residuals);
    addMoved(sums, samples, 2, edge, weights[TWO_LEFT], residuals);
    for (int x = 0; x < sums.length; x++) {
      residuals[x] = Predictor.fold(samples[x] - (sums[x] >> SHIFT), bits);
    }
  }

  /**
   * Adds the samples so many places to the left, by way of a copy, which lets the JIT vectorise.
   */
  private static void addMoved(
      int[] sums, int[] samples, int places, int edge, int weight, int[] moved) {
    int filled = Math.min(places, sums.length);
    Arrays.fill(moved, 0, filled, edge);
    System.arraycopy(samples, 0, moved, filled, sums.length - filled);
    Line.addTo(sums, moved, weight);
  }

  @Override
  public void toSamples(History history, int[] residuals, int[] samples, int bits) {
    int[] sums = sumOtherLines(history);
    for (int x = 0; x < sums.length; x++) {
      sums[x] += Predictor.unfold(residuals[x]) << SHIFT;
    }
    int mask = (1 << bits) - 1;
    int leftWeight = weights[LEFT];
    int twoLeftWeight = weights[TWO_LEFT];
    int left = history.latest(0).centre[0];
    int twoLeft = left;
    for (int x = 0; x < sums.length; x++) {
      int sum = sums[x] + twoLeftWeight * twoLeft + leftWeight * left;
      twoLeft = left;
      left = (sum >> SHIFT) & mask;
      samples[x] = left;
    }
  }

  /** Sums all taps but the two in the line itself. */
  private int[] sumOtherLines(History history) {
    int[] sums = history.scratch();
    Arrays.fill(sums, bias);
    history.latest(0).addTo(sums, weights[ABOVE_LEFT], weights[ABOVE], weights[ABOVE_RIGHT]);
    Line.addTo(sums, history.earlier(0).centre, weights[TWO_ABOVE]);
    for (int back = 1, at = PER_PLANE; at < weights.length; back++, at += PER_PLANE) {
      history.latest(back).addTo(sums, weights[at + LEFT], weights[at + HERE], weights[at + RIGHT]);
      history
          .earlier(back)
          .addTo(sums, weights[at + ABOVE_LEFT], weights[at + ABOVE], weights[at + ABOVE_RIGHT]);
    }
    return sums;
  }
}
