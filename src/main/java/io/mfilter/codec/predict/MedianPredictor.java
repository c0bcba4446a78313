package io.mfilter.codec.predict;

import io.mfilter.io.ByteWriter;

/**
 * The median of left, above and their gradient, which follows sharp edges.
 *
 * @param ofDifferences whether it predicts the difference from the plane before
 */
record MedianPredictor(boolean ofDifferences) implements Predictor {
  @Override
  public void write(ByteWriter out) {
    out.varint(ofDifferences ? MEDIAN_OF_DIFFERENCES : MEDIAN);
  }

  @Override
  public int predict(int[] taps) {
    int other = Taps.PER_PLANE;
    return ofDifferences
        ? taps[other + Taps.HERE]
            + median(
                taps[Taps.LEFT] - taps[other + Taps.LEFT],
                taps[Taps.ABOVE] - taps[other + Taps.ABOVE],
                taps[Taps.ABOVE_LEFT] - taps[other + Taps.ABOVE_LEFT])
        : median(taps[Taps.LEFT], taps[Taps.ABOVE], taps[Taps.ABOVE_LEFT]);
  }

  @Override
  public void toResiduals(History history, int[] samples, int[] residuals, int bits) {
    int[] above = lineAbove(history);
    int[] other = history.latest(1).centre;
    int subtracted = ofDifferences ? -1 : 0;
    int left = above[0];
    int aboveLeft = left;
    for (int x = 0; x < above.length; x++) {
      int prediction = median(left, above[x], aboveLeft);
      aboveLeft = above[x];
      left = samples[x] - (other[x] & subtracted);
      residuals[x] = Predictor.fold(left - prediction, bits);
    }
  }

  @Override
  public void toSamples(History history, int[] residuals, int[] samples, int bits) {
    int[] above = lineAbove(history);
    int[] other = history.latest(1).centre;
    int subtracted = ofDifferences ? -1 : 0;
    int mask = (1 << bits) - 1;
    int left = above[0];
    int aboveLeft = left;
    for (int x = 0; x < above.length; x++) {
      int base = other[x] & subtracted;
      int sample =
          (base + Predictor.unfold(residuals[x]) + median(left, above[x], aboveLeft)) & mask;
      aboveLeft = above[x];
      left = sample - base;
      samples[x] = sample;
    }
  }

  private int[] lineAbove(History history) {
    int[] above = history.latest(0).centre;
    if (!ofDifferences) {
      return above;
    }
    int[] otherAbove = history.earlier(1).centre;
    int[] differences = history.scratch();
    for (int x = 0; x < differences.length; x++) {
      differences[x] = above[x] - otherAbove[x];
    }
    return differences;
  }

  private static int median(int left, int above, int aboveLeft) {
    int gradient = left + (above - aboveLeft);
    return Math.max(Math.min(left, above), Math.min(Math.max(left, above), gradient));
  }
}
