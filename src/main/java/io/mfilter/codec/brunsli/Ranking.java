package io.mfilter.codec.brunsli;

import io.mfilter.error.CorruptDataException;

/** A list whose values are named by their place in it, for permutations and move-to-front. */
final class Ranking {
  private final int[] values;
  private int size;

  Ranking(int[] values) {
    this.values = values.clone();
    size = values.length;
  }

  int size() {
    return size;
  }

  /** Returns -1 for a value that is not in the list. */
  int placeOf(int value) {
    for (int place = 0; place < size; place++) {
      if (values[place] == value) {
        return place;
      }
    }
    return -1;
  }

  int take(int place) throws CorruptDataException {
    if (place >= size) {
      throw Refusal.damaged("a permutation names place " + place + " of " + size);
    }
    int value = values[place];
    drop(place);
    return value;
  }

  void drop(int place) {
    System.arraycopy(values, place + 1, values, place, --size - place);
  }

  int moveToFront(int place) {
    int value = values[place];
    System.arraycopy(values, 0, values, 1, place);
    values[0] = value;
    return value;
  }
}
