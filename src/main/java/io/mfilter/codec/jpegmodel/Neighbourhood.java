package io.mfilter.codec.jpegmodel;

/** The block being coded and the coded ones near it. Those outside the picture are blank. */
final class Neighbourhood {
  private final Block blank = new Block();
  private final Block[] ring;
  private final int width;

  Block here = blank;
  Block left = blank;
  Block twoLeft = blank;
  Block above = blank;
  Block aboveLeft = blank;
  Block aboveRight = blank;
  boolean hasLeft;
  boolean hasAbove;
  boolean hasAboveRight;

  /** Whether the AC regressions learn from this block. Every other one is nearly as good as all. */
  boolean teaches;

  Neighbourhood(int width) {
    this.width = width;
    ring = new Block[width + 2];
    for (int i = 0; i < ring.length; i++) {
      ring[i] = new Block();
    }
  }

  /** Moves on to the next block, row by row. */
  void advance(int x, int y) {
    int index = y * width + x;
    teaches = (x + y & 1) == 0;
    hasLeft = x > 0;
    hasAbove = y > 0;
    hasAboveRight = hasAbove && x + 1 < width;
    twoLeft = hasLeft ? left : blank;
    left = hasLeft ? here : blank;
    aboveLeft = hasLeft ? above : blank;
    above = hasAbove ? ring[(index - width) % ring.length] : blank;
    aboveRight = hasAboveRight ? ring[(index - width + 1) % ring.length] : blank;
    here = ring[index % ring.length];
    here.clear();
  }
}
