package io.mfilter.codec.brunsli;

import io.mfilter.error.CorruptDataException;
import io.mfilter.error.UnsupportedDataException;

/** Words the two kinds of refusal. */
final class Refusal {
  static final String SUBJECT = "Brunsli data";

  private Refusal() {}

  static CorruptDataException damaged(String problem) {
    return new CorruptDataException("damaged " + SUBJECT + ": " + problem);
  }

  static void unlessSound(boolean sound, String problem) throws CorruptDataException {
    if (!sound) {
      throw damaged(problem);
    }
  }

  static UnsupportedDataException cannotHold(String feature) {
    return new UnsupportedDataException("Brunsli cannot hold " + feature);
  }

  static void unlessHeld(boolean held, String feature) throws UnsupportedDataException {
    if (!held) {
      throw cannotHold(feature);
    }
  }
}
