package io.mfilter.codec.wavpack;

import static io.mfilter.codec.wavpack.Pass.HISTORY;

/**
 * Estimates what an excerpt of a block costs under each recipe offered, and keeps the cheapest. It
 * keeps that recipe's results after every pass too, so that a similar one starts where they part.
 */
final class RecipeJudge {
  private static final int STRETCHES = 2;
  private static final int WARM_UP_FRAMES = 1024;
  private static final int HASTY_DELTA = 4;

  /** The samples over which the entropy coder is taken to see one level. */
  private static final int WINDOW = 64;

  private final int channels;
  private final int end;
  private final int[] plain;
  private final int[] joined;
  private final int[][] kept = new int[Cascade.MAX_PASSES][0];
  private final int[][] tried = new int[Cascade.MAX_PASSES][0];
  private Recipe best;
  private long bestCost;

  RecipeJudge(Recipe start, int[] samples, int frames, int mostFrames) {
    channels = start.channels;
    int stretches = frames > mostFrames ? STRETCHES : 1;
    int stretch = Math.min(frames, mostFrames) / stretches;
    end = HISTORY + stretches * stretch * channels;
    plain = new int[end];
    for (int i = 0; i < stretches; i++) {
      int from = (frames / stretches - stretch) / 2 + i * (frames / stretches);
      System.arraycopy(
          samples, from * channels, plain, HISTORY + i * stretch * channels, stretch * channels);
    }
    joined = plain.clone();
    if (channels == 2) {
      Stereo.join(joined, end);
    }
    best = start;
    bestCost = run(start, 0);
    keep(0);
  }

  Recipe best() {
    return best;
  }

  /** Tells whether a recipe is the new best. */
  boolean offer(Recipe recipe) {
    int shared = recipe.sharedPasses(best);
    if (shared == recipe.length() && shared == best.length()) {
      return false;
    }
    long cost = run(recipe, shared);
    if (cost >= bestCost) {
      return false;
    }
    best = recipe;
    bestCost = cost;
    keep(shared);
    return true;
  }

  /** Builds a recipe by appending whichever term helps most, for as long as one does. */
  Recipe greedy(int[] terms, int delta, int maxPasses) {
    Recipe recipe = best.firstPasses(0);
    int[] input = recipe.joint ? joined : plain;
    long cheapest = Long.MAX_VALUE;
    for (int i = 0; i < maxPasses; i++) {
      int chosen = 0;
      for (int term : terms) {
        long cost = cost(apply(term, delta, input, i));
        if (cost < cheapest) {
          cheapest = cost;
          chosen = term;
        }
      }
      if (chosen == 0) {
        break;
      }
      recipe = recipe.with(i, chosen, delta);
      input = apply(chosen, delta, input, i);
    }
    return recipe;
  }

  private long run(Recipe recipe, int shared) {
    int[] data = shared > 0 ? kept[shared - 1] : recipe.joint ? joined : plain;
    for (int i = shared; i < recipe.length(); i++) {
      data = apply(recipe.terms[i], recipe.deltas[i], data, i);
    }
    return cost(data);
  }

  private void keep(int from) {
    for (int i = from; i < best.length(); i++) {
      int[] spare = kept[i];
      kept[i] = tried[i];
      tried[i] = spare;
    }
  }

  private int[] apply(int term, int delta, int[] input, int index) {
    if (tried[index].length == 0) {
      tried[index] = new int[end];
    }
    Pass warm = new Pass(term, HASTY_DELTA, channels);
    warm.subtract(input, tried[index], Math.min(end, HISTORY + WARM_UP_FRAMES * channels));
    Pass pass = new Pass(term, delta, channels);
    System.arraycopy(warm.weights, 0, pass.weights, 0, channels);
    pass.subtract(input, tried[index], end);
    return tried[index];
  }

  /** Sums the logarithms of the local levels, which is what an adaptive Golomb code spends. */
  private long cost(int[] residuals) {
    long cost = 0;
    for (int from = HISTORY; from + 1 < end; from += WINDOW) {
      long even = WINDOW / 8;
      long odd = WINDOW / 8;
      for (int i = from, to = Math.min(from + WINDOW, end - 1); i < to; i += 2) {
        even += Math.abs((long) residuals[i]);
        odd += Math.abs((long) residuals[i + 1]);
      }
      cost += log(even) + log(odd);
    }
    return cost;
  }

  private static int log(long sum) {
    return Logs.log((int) Math.min(sum, Integer.MAX_VALUE));
  }
}
