package io.mfilter.codec.wavpack;

/** How many passes of prediction an encoder uses, and which unless it searches for better ones. */
public enum Effort {
  /** Two passes. */
  FAST(18, 17),
  /** Five passes. */
  NORMAL(18, 18, 2, 17, 3),
  /** Ten passes; DSD is coded bit by bit. */
  HIGH(18, 18, 18, -2, 2, 3, 5, -1, 17, 4),
  /** Sixteen passes; DSD is coded bit by bit. */
  VERY_HIGH(18, 18, 2, 3, -2, 18, 2, 4, 7, 5, 3, 6, 8, -1, 18, 2);

  @SuppressWarnings("ImmutableEnumChecker") // never handed out
  private final int[] terms;

  Effort(int... terms) {
    this.terms = terms;
  }

  int[] terms() {
    return terms.clone();
  }

  /** Tells whether this is one of the two high modes. */
  public boolean isHigh() {
    return this == HIGH || this == VERY_HIGH;
  }
}
