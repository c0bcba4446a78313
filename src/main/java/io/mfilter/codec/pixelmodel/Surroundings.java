package io.mfilter.codec.pixelmodel;

/** The colours around a pixel, each as a hash of its samples, and hashes of ever more of them. */
final class Surroundings {
  /** What {@link #agreeing} returns in a flat area. */
  static final int ALL = 63;

  private static final int MARGIN = 6;

  private final int[][] lines = new int[5][];

  int left;
  int above;
  int aboveLeft;
  private int aboveRight;
  private int twoLeft;
  private int twoAbove;

  /** Of left and above. */
  int two;

  /** Of the four neighbours that touch the pixel. */
  int four;

  int six;
  int twelve;

  /** Of twenty, reaching far enough to tell one glyph from another. */
  int twenty;

  Surroundings(int width) {
    for (int i = 0; i < lines.length; i++) {
      lines[i] = new int[width + 2 * MARGIN];
    }
  }

  void moveTo(int x) {
    int at = x + MARGIN;
    int[] line = lines[0];
    int[] up = lines[1];
    int[] upper = lines[2];
    left = line[at - 1];
    above = up[at];
    aboveLeft = up[at - 1];
    aboveRight = up[at + 1];
    twoLeft = line[at - 2];
    twoAbove = upper[at];
    two = Hashes.of(left, above);
    four = Hashes.of(two, aboveLeft, aboveRight);
    six = Hashes.of(four, twoLeft, twoAbove);
    twelve =
        fold(
            fold(six, up[at - 2], up[at + 2], line[at - 3]),
            upper[at - 1],
            upper[at + 1],
            lines[3][at]);
    int far = fold(twelve, line[at - 4], line[at - 5], up[at + 3]);
    far = fold(far, upper[at - 2], upper[at + 2], up[at - 4]);
    twenty = Hashes.of(far, lines[3][at + 2], lines[4][at - 1]);
  }

  /** Returns which of the nearest neighbours have this colour, in six bits. */
  int agreeing(int colour) {
    return (colour == left ? 1 : 0)
        | (colour == above ? 2 : 0)
        | (colour == aboveLeft ? 4 : 0)
        | (colour == aboveRight ? 8 : 0)
        | (colour == twoLeft ? 16 : 0)
        | (colour == twoAbove ? 32 : 0);
  }

  void set(int x, int colour) {
    lines[0][x + MARGIN] = colour;
  }

  void nextLine() {
    int[] reused = lines[lines.length - 1];
    System.arraycopy(lines, 0, lines, 1, lines.length - 1);
    lines[0] = reused;
  }

  private static int fold(int hash, int first, int second, int third) {
    return Hashes.of(hash * 0x6F4F2A35 + first, second, third);
  }
}
