package io.mfilter.codec.wavpack;

import static io.mfilter.codec.wavpack.Pass.HISTORY;
import static io.mfilter.codec.wavpack.Pass.clamp;
import static io.mfilter.codec.wavpack.Pass.weigh;

/** The encoder's inner loops, one for each kind of {@link Pass}. */
final class SubtractLoops {
  private SubtractLoops() {}

  /**
   * Like {@link Pass#nudge}, with the least work after the result is known: here the next result
   * waits for it.
   */
  private static int nudge(int delta, int source, int result) {
    int step = Integer.signum(source) * delta;
    return (step & (-result >> 31)) - (step & (result >> 31));
  }

  private static int monoSource(int[] in, int i, int lag, int slope) {
    return in[i - lag] + (int) (((long) (in[i - 1] - in[i - 2]) * slope) >> 1);
  }

  static void mono(Pass pass, int[] in, int[] out, int end) {
    int lag = pass.lag();
    int slope = pass.slope();
    int delta = pass.delta;
    int weight = pass.weights[0];
    for (int i = HISTORY; i < end; i++) {
      int source = monoSource(in, i, lag, slope);
      int result = in[i] - weigh(weight, source);
      out[i] = result;
      weight += nudge(delta, source, result);
    }
    pass.weights[0] = weight;
  }

  /**
   * Runs two mono passes at once, from {@code data} over {@code between} to {@code out}. One alone
   * leaves the processor waiting for each weight.
   */
  static void monoTwice(Pass first, Pass second, int[] data, int[] between, int[] out, int end) {
    int firstLag = first.lag();
    int firstSlope = first.slope();
    int firstDelta = first.delta;
    int firstWeight = first.weights[0];
    int secondLag = second.lag();
    int secondSlope = second.slope();
    int secondDelta = second.delta;
    int secondWeight = second.weights[0];
    for (int i = HISTORY; i < end; i++) {
      int source = monoSource(data, i, firstLag, firstSlope);
      int rest = data[i] - weigh(firstWeight, source);
      firstWeight += nudge(firstDelta, source, rest);
      source = monoSource(between, i, secondLag, secondSlope);
      between[i] = rest;
      int result = rest - weigh(secondWeight, source);
      out[i] = result;
      secondWeight += nudge(secondDelta, source, result);
    }
    first.weights[0] = firstWeight;
    second.weights[0] = secondWeight;
  }

  static void stereoLag(Pass pass, int[] in, int[] out, int end) {
    int lag = 2 * pass.term;
    int delta = pass.delta;
    int left = pass.weights[0];
    int right = pass.weights[1];
    for (int i = HISTORY; i < end; i += 2) {
      int source = in[i - lag];
      int result = in[i] - weigh(left, source);
      out[i] = result;
      left += nudge(delta, source, result);
      source = in[i + 1 - lag];
      result = in[i + 1] - weigh(right, source);
      out[i + 1] = result;
      right += nudge(delta, source, result);
    }
    pass.weights[0] = left;
    pass.weights[1] = right;
  }

  static void stereoSlope(Pass pass, int[] in, int[] out, int end) {
    int damping = pass.term - Pass.FULL_SLOPE;
    int delta = pass.delta;
    int left = pass.weights[0];
    int right = pass.weights[1];
    for (int i = HISTORY; i < end; i += 2) {
      int source = in[i - 2] + ((in[i - 2] - in[i - 4]) >> damping);
      int result = in[i] - weigh(left, source);
      out[i] = result;
      left += nudge(delta, source, result);
      source = in[i - 1] + ((in[i - 1] - in[i - 3]) >> damping);
      result = in[i + 1] - weigh(right, source);
      out[i + 1] = result;
      right += nudge(delta, source, result);
    }
    pass.weights[0] = left;
    pass.weights[1] = right;
  }

  static void cross(Pass pass, int[] in, int[] out, int end) {
    int leftSource = pass.term == Pass.RIGHT_FIRST ? 1 : -1;
    int rightSource = pass.term == Pass.LEFT_FIRST ? 0 : -2;
    int delta = pass.delta;
    int left = pass.weights[0];
    int right = pass.weights[1];
    for (int i = HISTORY; i < end; i += 2) {
      int source = in[i + leftSource];
      int result = in[i] - weigh(left, source);
      out[i] = result;
      left = clamp(left + nudge(delta, source, result));
      source = in[i + rightSource];
      result = in[i + 1] - weigh(right, source);
      out[i + 1] = result;
      right = clamp(right + nudge(delta, source, result));
    }
    pass.weights[0] = left;
    pass.weights[1] = right;
  }
}
