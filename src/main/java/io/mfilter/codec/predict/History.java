package io.mfilter.codec.predict;

/**
 * The last two lines of every plane. Planes take turns line by line, and each may refer to the few
 * whose turns came just before its own.
 */
final class History {
  private static final int MAX_REFERENCES = 3;

  private final Line[] latest;
  private final Line[] earlier;
  private final int[] scratch;
  private int turn;
  private boolean firstLine = true;

  History(int planes, int width) {
    latest = new Line[planes];
    earlier = new Line[planes];
    for (int i = 0; i < planes; i++) {
      latest[i] = new Line(width);
      earlier[i] = new Line(width);
    }
    scratch = new int[width];
  }

  /** Returns how many other planes each one refers to. */
  static int references(int planes) {
    return Math.min(planes - 1, MAX_REFERENCES);
  }

  /** Returns the last line of the plane that came {@code back} turns ago; 0 is the present one. */
  Line latest(int back) {
    return latest[Math.floorMod(turn - back, latest.length)];
  }

  /** Returns the line above {@link #latest}. */
  Line earlier(int back) {
    return earlier[Math.floorMod(turn - back, earlier.length)];
  }

  /** Returns a line's worth of working space. */
  int[] scratch() {
    return scratch;
  }

  /** Records the present plane's new line, and moves on to the next plane. */
  void add(int[] samples) {
    Line reused = earlier[turn];
    reused.set(samples);
    earlier[turn] = latest[turn];
    latest[turn] = reused;
    if (firstLine) {
      earlier[turn].set(samples);
    }
    if (++turn == latest.length) {
      turn = 0;
      firstLine = false;
    }
  }
}
