package io.mfilter.codec.wavpack;

import java.util.Arrays;
import java.util.Random;

/**
 * Looks for passes that predict a block better than those of the block before: it tries the other
 * stereo mode and other rates of adaptation, builds a list afresh term by term, and then climbs by
 * small changes. The level decides how much of the block is judged and how many changes are tried.
 */
final class RecipeSearch {
  private static final int[] JUDGED_FRAMES = {6144, 8192, 12288, 16384, 32768, 32768};
  private static final int[] CHANGES = {6, 12, 20, 40, 60, 120};

  /** Every so many blocks, starting with the first, a list is built afresh. */
  private static final int[] REBUILD_PERIODS = {12, 8, 4, 1, 1, 1};

  private static final int MAX_DELTA = 7;

  /** The first terms also suit mono; the last two need the other sample of the same frame. */
  private static final int[] TERMS = {18, 17, 1, 2, 3, 4, 5, 6, 7, 8, -3, -1, -2};

  private static final int MONO_TERMS = 10;

  private final EncoderSettings settings;
  private final int level;
  private final int maxPasses;

  /** Seeded, and the same on every JDK, so that the output depends on the input alone. */
  private final Random random = new Random(0);

  private int blocks;

  RecipeSearch(EncoderSettings settings) {
    this.settings = settings;
    this.level = settings.searchLevel();
    this.maxPasses = settings.effort().terms().length;
  }

  /** Returns the best recipe found, which is {@code start} itself if none beat it. */
  Recipe improve(Recipe start, int[] samples, int frames) {
    RecipeJudge judge = new RecipeJudge(start, samples, frames, JUDGED_FRAMES[level - 1]);
    if (start.channels == 2 && settings.jointStereo() == null) {
      judge.offer(start.withJoint(!start.joint));
    }
    tuneDeltas(judge);
    if (blocks++ % REBUILD_PERIODS[level - 1] == 0) {
      judge.offer(rebuild(judge));
    }
    for (int i = 0; i < CHANGES[level - 1]; i++) {
      judge.offer(change(judge.best()));
    }
    return judge.best();
  }

  private static void tuneDeltas(RecipeJudge judge) {
    for (int step = -1; step <= 1; step += 2) {
      boolean improved = false;
      while (judge.offer(withDeltasMoved(judge.best(), 0, judge.best().length(), step))) {
        improved = true;
      }
      if (improved) {
        return;
      }
    }
  }

  private static Recipe withDeltasMoved(Recipe recipe, int from, int to, int step) {
    int[] deltas = recipe.deltas.clone();
    for (int i = from; i < to; i++) {
      deltas[i] = Math.max(1, Math.min(MAX_DELTA, deltas[i] + step));
    }
    return new Recipe(recipe.channels, recipe.joint, recipe.terms, deltas);
  }

  private Recipe rebuild(RecipeJudge judge) {
    Recipe best = judge.best();
    int[] terms = Arrays.copyOf(TERMS, termCount(best));
    return judge.greedy(terms, best.deltas[best.length() / 2], maxPasses);
  }

  private Recipe change(Recipe recipe) {
    int length = recipe.length();
    int at = random.nextInt(length);
    int term = TERMS[random.nextInt(termCount(recipe))];
    int delta = recipe.deltas[at];
    int step = random.nextBoolean() ? 1 : -1;
    return switch (random.nextInt(6)) {
      case 0 -> withDeltasMoved(recipe, at, at + 1, step);
      case 1 -> withDeltasMoved(recipe, at, length, step);
      case 2 -> recipe.without(at).with(random.nextInt(length), recipe.terms[at], delta);
      case 3 -> recipe.without(at).with(at, term, delta);
      default ->
          length < maxPasses
              ? recipe.with(random.nextInt(length + 1), term, delta)
              : recipe.without(at).with(random.nextInt(length), term, delta);
    };
  }

  private int termCount(Recipe recipe) {
    if (recipe.channels == 1) {
      return MONO_TERMS;
    }
    return settings.crossChannel() ? TERMS.length : MONO_TERMS + 1;
  }
}
