package io.mfilter.format.audio;

import java.util.Arrays;
import java.util.List;

/** Core Audio's names for channels and for whole layouts. */
final class CafLayouts {
  static final int BY_LABELS = 0;
  static final int BY_MASK = 1 << 16;

  /** WavPack stores a channel's place in one byte. */
  static final int MAX_LABELS = 255;

  private static final int FIRST_LAYOUT = 100;

  /** Labels 301 to 305 are moved down by this, so that an identity fits a byte. */
  private static final int HIGH_LABEL_SHIFT = 80;

  /** The channels' identities in each layout from 100 on, five layouts a line. */
  private static final String LAYOUTS =
      """
      3; 1 2; 1 2; 38 39; 204 205;
      206 207; 1 2; 200 201 202 203; 1 2 5 6; 1 2 5 6 3;
      1 2 5 6 3 9; 1 2 5 6 3 9 10 11; 1 2 5 6 13 15 16 18; 1 2 3; 3 1 2;
      1 2 3 9; 3 1 2 9; 1 2 3 5 6; 1 2 5 6 3; 1 3 2 5 6;
      3 1 2 5 6; 1 2 3 4 5 6; 1 2 5 6 3 4; 1 3 2 5 6 4; 3 1 2 5 6 4;
      1 2 3 4 5 6 9; 1 2 3 4 5 6 7 8; 3 7 8 1 2 5 6 4; 1 2 3 4 5 6 33 34; 1 2 5 6 3 4 7 8;
      1 2 3 4 5 6 38 39; 1 2 9; 1 2 5 6; 1 2 4; 1 2 4 9;
      1 2 4 5 6; 1 2 3 4; 1 2 3 4 9; 1 2 5 6 4; 1 2 5 6 3 9;
      1 2 5 6 3 33 34; 3 1 2 5 6 9; 3 1 2 5 6 9 4; 3 1 2 5 6 33 34; 3 1 2 5 6 33 34 9;
      1 2 3 14 10 11 5 6 13 15 35 36 44 9 4 37;
      1 2 3 14 10 11 5 6 13 15 35 36 44 9 4 37 7 8 40 41 45
      """;

  private CafLayouts() {}

  /** Returns the identities of a layout's channels, or none if the layout is not known. */
  static List<Integer> identities(int tag) {
    List<String> layouts = List.of(LAYOUTS.split(";", -1));
    int index = (tag >>> 16) - FIRST_LAYOUT;
    return index < 0 || index >= layouts.size()
        ? List.of()
        : Arrays.stream(layouts.get(index).strip().split(" ", -1)).map(Integer::valueOf).toList();
  }

  static int identityOf(int label) {
    if (label >= 301 && label <= 305) {
      return label - HIGH_LABEL_SHIFT;
    }
    return isIdentity(label) ? label : Speakers.UNASSIGNED;
  }

  static int labelOf(int identity) {
    if (identity >= 301 - HIGH_LABEL_SHIFT && identity <= 305 - HIGH_LABEL_SHIFT) {
      return identity + HIGH_LABEL_SHIFT;
    }
    return isIdentity(identity) ? identity : 0;
  }

  private static boolean isIdentity(int label) {
    return label >= 1 && label <= 18 || label >= 33 && label <= 44 || label >= 200 && label <= 207;
  }
}
