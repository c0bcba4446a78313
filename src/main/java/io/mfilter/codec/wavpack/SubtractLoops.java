package io.mfilter.codec.wavpack;

import static io.mfilter.codec.wavpack.Pass.HISTORY;
import static io.mfilter.codec.wavpack.Pass.clamp;
import static io.mfilter.codec.wavpack.Pass.nudge;
import static io.mfilter.codec.wavpack.Pass.weigh;

/** The encoder's inner loops, one for each kind of {@link Pass}. */
final class SubtractLoops {
  private SubtractLoops() {}

  static void monoLag(Pass pass, int[] in, int[] out, int end) {
    int lag = pass.term;
    int delta = pass.delta;
    int weight = pass.weights[0];
    for (int i = HISTORY; i < end; i++) {
      int source = in[i - lag];
      int result = in[i] - weigh(weight, source);
      out[i] = result;
      weight += nudge(delta, source, result);
    }
    pass.weights[0] = weight;
  }

  static void monoSlope(Pass pass, int[] in, int[] out, int end) {
    int damping = pass.term - Pass.FULL_SLOPE;
    int delta = pass.delta;
    int weight = pass.weights[0];
    for (int i = HISTORY; i < end; i++) {
      int source = in[i - 1] + ((in[i - 1] - in[i - 2]) >> damping);
      int result = in[i] - weigh(weight, source);
      out[i] = result;
      weight += nudge(delta, source, result);
    }
    pass.weights[0] = weight;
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
