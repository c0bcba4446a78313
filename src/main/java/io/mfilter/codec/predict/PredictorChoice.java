package io.mfilter.codec.predict;

import java.util.ArrayList;
import java.util.List;

/** Picks a plane's predictor by trying each on samples from its first lines. */
final class PredictorChoice {
  private static final int MAX_PROBES = 1536;

  /** One probe in so many judges the candidates. The others fit the weights. */
  private static final int JUDGE_EVERY = 4;

  private static final double RIDGE = 0.5;

  private final List<Plane> planes;
  private final int plane;
  private final int[][] taps = new int[MAX_PROBES][];
  private final int[] samples = new int[MAX_PROBES];
  private int probes;

  private PredictorChoice(List<Plane> planes, int plane) {
    this.planes = planes;
    this.plane = plane;
  }

  /**
   * Returns the predictor that is likely to leave the least to code.
   *
   * @param forced the number of the predictor to use, or 0 to try all
   */
  static Predictor choose(List<Plane> planes, int plane, int forced, int lines) {
    PredictorChoice choice = new PredictorChoice(planes, plane);
    int height = planes.get(plane).height();
    // A blank margin says nothing about the picture below it.
    if (!choice.probe(Math.min(lines, height)) && lines < height) {
      choice.probe(height);
    }
    List<Predictor> candidates = choice.candidates(forced);
    Predictor best = candidates.get(0);
    long least = Long.MAX_VALUE;
    for (Predictor candidate : candidates) {
      long cost = choice.cost(candidate);
      if (cost < least) {
        least = cost;
        best = candidate;
      }
    }
    return best;
  }

  /** Gathers samples from the first lines, and tells whether enough of them vary. */
  private boolean probe(int lines) {
    int width = planes.get(plane).width();
    int columns = Math.max(width - 3, 0);
    int area = columns * Math.max(lines - 2, 0);
    probes = Math.min(area / 4, MAX_PROBES);
    int varied = 0;
    for (int i = 0; i < probes; i++) {
      int position = Scatter.position(i, area);
      int index = (2 + position / columns) * width + 2 + position % columns;
      taps[i] = Taps.around(planes, plane, index);
      samples[i] = planes.get(plane).samples()[index];
      varied += samples[i] == taps[i][Taps.ABOVE] ? 0 : 1;
    }
    return varied > probes / 4;
  }

  private List<Predictor> candidates(int forced) {
    List<Predictor> candidates = new ArrayList<>();
    for (int differences = 0; differences <= Math.min(plane, 1); differences++) {
      if (forced != 0) {
        candidates.add(LinearPredictor.numbered(forced, differences == 1));
        continue;
      }
      candidates.add(new MedianPredictor(differences == 1));
      for (int number = 1; number <= LinearPredictor.NUMBERED; number++) {
        candidates.add(LinearPredictor.numbered(number, differences == 1));
      }
    }
    if (forced == 0) {
      candidates.add(fit());
    }
    return candidates;
  }

  private long cost(Predictor candidate) {
    int bits = planes.get(plane).bits();
    long cost = 0;
    for (int i = 0; i < probes; i += JUDGE_EVERY) {
      cost += BitCost.log2(3 + Predictor.fold(samples[i] - candidate.predict(taps[i]), bits));
    }
    return cost;
  }

  /**
   * Fits weights to each tap's difference from the one above in its plane. They therefore sum to 1
   * in the plane itself and to 0 in each other, and flat areas are predicted exactly.
   */
  private Predictor fit() {
    int count = Taps.count(planes.size());
    double[][] products = new double[count + 1][count + 1];
    double[] inputs = new double[count + 1];
    for (int i = 0; i < probes; i++) {
      if (i % JUDGE_EVERY != 0) {
        accumulate(products, inputs, taps[i], samples[i]);
      }
    }
    double[] fitted = LeastSquares.solve(products, RIDGE);
    int[] weights = new int[count];
    weights[Taps.ABOVE] = LinearPredictor.UNIT;
    for (int i = 0; i < count; i++) {
      int weight = (int) Math.rint(fitted[i] * LinearPredictor.UNIT);
      weights[i] += weight;
      weights[above(i)] -= weight;
    }
    return new LinearPredictor(weights, LinearPredictor.UNIT / 2);
  }

  private static void accumulate(double[][] products, double[] inputs, int[] taps, int sample) {
    int activity = 0;
    for (int i = 0; i < taps.length; i++) {
      int difference = taps[i] - taps[above(i)];
      inputs[i] = difference;
      activity += Math.abs(difference);
    }
    inputs[taps.length] = sample - taps[Taps.ABOVE];
    // An error costs its logarithm, so busy areas must not outvote calm ones.
    double trust = 1 / (2 + (double) activity / taps.length);
    for (int i = 0; i < inputs.length; i++) {
      double[] row = products[i];
      double scaled = trust * inputs[i];
      for (int j = 0; j <= i; j++) {
        row[j] += scaled * inputs[j];
      }
    }
  }

  private static int above(int tap) {
    return tap - tap % Taps.PER_PLANE + Taps.ABOVE;
  }
}
