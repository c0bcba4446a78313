package io.mfilter.codec.wavpack;

import java.util.Arrays;

/** The choices that decide how well a block is predicted. Its arrays are never changed. */
final class Recipe {
  static final int USUAL_DELTA = 2;

  final int channels;
  final boolean joint;
  final int[] terms;
  final int[] deltas;

  Recipe(int channels, boolean joint, int[] terms, int[] deltas) {
    this.channels = channels;
    this.joint = joint;
    this.terms = terms;
    this.deltas = deltas;
  }

  static Recipe preset(EncoderSettings settings, int channels) {
    int[] terms = settings.effort().terms();
    for (int i = 0; i < terms.length; i++) {
      if (terms[i] < 0 && channels == 1) {
        terms[i] = 1;
      } else if (terms[i] < 0 && !settings.crossChannel()) {
        terms[i] = Pass.CROSSED;
      }
    }
    int[] deltas = new int[terms.length];
    Arrays.fill(deltas, USUAL_DELTA);
    boolean joint = channels == 2 && !Boolean.FALSE.equals(settings.jointStereo());
    return new Recipe(channels, joint, terms, deltas);
  }

  int length() {
    return terms.length;
  }

  Recipe firstPasses(int count) {
    return new Recipe(channels, joint, Arrays.copyOf(terms, count), Arrays.copyOf(deltas, count));
  }

  Recipe with(int index, int term, int delta) {
    return new Recipe(
        channels, joint, inserted(terms, index, term), inserted(deltas, index, delta));
  }

  Recipe without(int index) {
    return new Recipe(channels, joint, removed(terms, index), removed(deltas, index));
  }

  private static int[] inserted(int[] values, int index, int value) {
    int[] longer = Arrays.copyOf(values, values.length + 1);
    System.arraycopy(values, index, longer, index + 1, values.length - index);
    longer[index] = value;
    return longer;
  }

  private static int[] removed(int[] values, int index) {
    int[] shorter = Arrays.copyOf(values, values.length - 1);
    System.arraycopy(values, index + 1, shorter, index, shorter.length - index);
    return shorter;
  }

  Recipe withJoint(boolean other) {
    return new Recipe(channels, other, terms, deltas);
  }

  /** Returns how many passes at the start give the same results under both recipes. */
  int sharedPasses(Recipe other) {
    int most = joint == other.joint ? Math.min(length(), other.length()) : 0;
    int shared = 0;
    while (shared < most
        && terms[shared] == other.terms[shared]
        && deltas[shared] == other.deltas[shared]) {
      shared++;
    }
    return shared;
  }
}
