package io.mfilter.codec.wavpack;

import static io.mfilter.codec.wavpack.Pass.HISTORY;
import static io.mfilter.codec.wavpack.Pass.clamp;
import static io.mfilter.codec.wavpack.Pass.nudge;
import static io.mfilter.codec.wavpack.Pass.weigh;

/** The decoder's inner loops, one for each kind of {@link Pass}. */
final class RestoreLoops {
  private RestoreLoops() {}

  static void monoLag(Pass pass, int[] data, int end) {
    int lag = pass.term;
    int delta = pass.delta;
    int weight = pass.weights[0];
    for (int i = HISTORY; i < end; i++) {
      int source = data[i - lag];
      int result = data[i];
      data[i] = result + weigh(weight, source);
      weight += nudge(delta, source, result);
    }
    pass.weights[0] = weight;
  }

  static void monoSlope(Pass pass, int[] data, int end) {
    int damping = pass.term - Pass.FULL_SLOPE;
    int delta = pass.delta;
    int weight = pass.weights[0];
    int older = data[HISTORY - 2];
    int last = data[HISTORY - 1];
    for (int i = HISTORY; i < end; i++) {
      int source = last + ((last - older) >> damping);
      int result = data[i];
      older = last;
      last = result + weigh(weight, source);
      data[i] = last;
      weight += nudge(delta, source, result);
    }
    pass.weights[0] = weight;
  }

  static void stereoLag(Pass pass, int[] data, int end) {
    int lag = 2 * pass.term;
    int delta = pass.delta;
    int left = pass.weights[0];
    int right = pass.weights[1];
    for (int i = HISTORY; i < end; i += 2) {
      int source = data[i - lag];
      int result = data[i];
      data[i] = result + weigh(left, source);
      left += nudge(delta, source, result);
      source = data[i + 1 - lag];
      result = data[i + 1];
      data[i + 1] = result + weigh(right, source);
      right += nudge(delta, source, result);
    }
    pass.weights[0] = left;
    pass.weights[1] = right;
  }

  static void stereoSlope(Pass pass, int[] data, int end) {
    int damping = pass.term - Pass.FULL_SLOPE;
    int delta = pass.delta;
    int left = pass.weights[0];
    int right = pass.weights[1];
    int lastLeft = data[HISTORY - 2];
    int lastRight = data[HISTORY - 1];
    for (int i = HISTORY; i < end; i += 2) {
      int source = lastLeft + ((lastLeft - data[i - 4]) >> damping);
      int result = data[i];
      lastLeft = result + weigh(left, source);
      data[i] = lastLeft;
      left += nudge(delta, source, result);
      source = lastRight + ((lastRight - data[i - 3]) >> damping);
      result = data[i + 1];
      lastRight = result + weigh(right, source);
      data[i + 1] = lastRight;
      right += nudge(delta, source, result);
    }
    pass.weights[0] = left;
    pass.weights[1] = right;
  }

  static void crossed(Pass pass, int[] data, int end) {
    int delta = pass.delta;
    int left = pass.weights[0];
    int right = pass.weights[1];
    for (int i = HISTORY; i < end; i += 2) {
      int result = data[i];
      data[i] = result + weigh(left, data[i - 1]);
      left = clamp(left + nudge(delta, data[i - 1], result));
      result = data[i + 1];
      data[i + 1] = result + weigh(right, data[i - 2]);
      right = clamp(right + nudge(delta, data[i - 2], result));
    }
    pass.weights[0] = left;
    pass.weights[1] = right;
  }

  /** Restores a pass in which every sample is the source of the next, across the channels. */
  static void chained(Pass pass, int[] data, int end) {
    int first = pass.term == Pass.LEFT_FIRST ? 0 : 1;
    int second = 1 - first;
    int delta = pass.delta;
    int leading = pass.weights[first];
    int trailing = pass.weights[second];
    int source = data[HISTORY - 2 + second];
    for (int i = HISTORY; i < end; i += 2) {
      int result = data[i + first];
      int sample = result + weigh(leading, source);
      data[i + first] = sample;
      leading = clamp(leading + nudge(delta, source, result));
      result = data[i + second];
      source = result + weigh(trailing, sample);
      data[i + second] = source;
      trailing = clamp(trailing + nudge(delta, sample, result));
    }
    pass.weights[first] = leading;
    pass.weights[second] = trailing;
  }

  static void chainedWithErrors(Pass pass, int[] data, int[] errors, int end) {
    int first = pass.term == Pass.LEFT_FIRST ? 0 : 1;
    int second = 1 - first;
    int[] weights = pass.weights;
    for (int i = HISTORY; i < end; i += 2) {
      int source = data[i - 2 + second];
      int sample = data[i + first] + weigh(weights[first], source);
      weights[first] = clamp(weights[first] + nudge(pass.delta, source, data[i + first]));
      data[i + first] = sample;
      int lossy = weigh(weights[second], sample);
      errors[i + second] += weigh(weights[second], sample + errors[i + first]) - lossy;
      weights[second] = clamp(weights[second] + nudge(pass.delta, sample, data[i + second]));
      data[i + second] += lossy;
    }
  }
}
