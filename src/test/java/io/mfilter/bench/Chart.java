package io.mfilter.bench;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Draws size against packing speed, a panel for each set. A hollow point covers only some files.
 */
final class Chart {
  private static final int COLUMNS = 2;
  private static final int WIDTH = 460;
  private static final int HEIGHT = 270;
  private static final int LEFT = 50;
  private static final int RIGHT = 300;
  private static final int TOP = 35;
  private static final int BOTTOM = 225;
  private static final int LINE = 13;
  private static final double SLOWEST = 0.3;
  private static final double FASTEST = 120;

  private final Map<String, List<Point>> panels = new LinkedHashMap<>();
  private final StringBuilder svg = new StringBuilder();

  private record Point(String label, boolean ours, boolean partial, double percent, double speed) {}

  void add(FileSet set, Program program, Measurement result) {
    int taken = result.taken().files().size();
    String note =
        taken == set.files().size() ? "" : " (" + taken + " of " + set.files().size() + ")";
    panels
        .computeIfAbsent(set.name(), name -> new ArrayList<>())
        .add(
            new Point(
                program.label() + note,
                program.isOurs(),
                !note.isEmpty(),
                result.percent(),
                result.packSpeed()));
  }

  String svg() {
    svg.setLength(0);
    int height = (panels.size() + COLUMNS - 1) / COLUMNS * HEIGHT;
    draw(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='11'>",
        COLUMNS * WIDTH, height);
    draw("<rect width='100%%' height='100%%' fill='white'/>");
    int index = 0;
    for (Map.Entry<String, List<Point>> panel : panels.entrySet()) {
      draw("<g transform='translate(%d %d)'>", index % COLUMNS * WIDTH, index / COLUMNS * HEIGHT);
      panel(panel.getKey(), panel.getValue());
      draw("</g>");
      index++;
    }
    draw("</svg>");
    return svg.toString();
  }

  private void panel(String name, List<Point> points) {
    DoubleSummaryStatistics sizes = points.stream().mapToDouble(Point::percent).summaryStatistics();
    int low = (int) Math.floor((sizes.getMin() - 1) / 5) * 5;
    int high = (int) Math.ceil((sizes.getMax() + 1) / 5) * 5;
    String title = name.replace("&", "&amp;").replace("<", "&lt;");
    draw("<text x='%d' y='22' font-size='13' font-weight='bold'>%s</text>", LEFT, title);
    for (int percent = low; percent <= high; percent += 5) {
      double y = height(percent, low, high);
      draw("<path d='M%d %.1fH%d' stroke='#e4e4e4'/>", LEFT, y, RIGHT);
      draw("<text x='%d' y='%.1f' text-anchor='end'>%d%%</text>", LEFT - 5, y + 4, percent);
    }
    for (int speed = 1; speed < FASTEST; speed *= 10) {
      draw("<path d='M%.1f %dV%d' stroke='#e4e4e4'/>", across(speed), TOP, BOTTOM);
      draw(
          "<text x='%.1f' y='%d' text-anchor='middle'>%d</text>",
          across(speed), BOTTOM + 14, speed);
    }
    draw(
        "<text x='%d' y='%d' text-anchor='middle'>packing on one thread, MB/s</text>",
        (LEFT + RIGHT) / 2, BOTTOM + 30);
    List<Point> fromTop =
        points.stream().sorted(Comparator.comparing(Point::percent).reversed()).toList();
    double label = 0;
    for (int i = 0; i < fromTop.size(); i++) {
      Point point = fromTop.get(i);
      double x = across(point.speed());
      double y = height(point.percent(), low, high);
      label = Math.min(Math.max(y, label + LINE), BOTTOM - (fromTop.size() - 1 - i) * LINE);
      String colour = point.ours() ? "#c2410c" : "#334155";
      String fill = point.partial() ? "white" : colour;
      draw(
          "<path d='M%.1f %.1fH%dL%d %.1f' fill='none' stroke='%s' stroke-opacity='.3'/>",
          x, y, RIGHT, RIGHT + 18, label, colour);
      draw("<circle cx='%.1f' cy='%.1f' r='4' fill='%s' stroke='%s'/>", x, y, fill, colour);
      draw(
          "<text x='%d' y='%.1f' fill='%s'>%s</text>",
          RIGHT + 20, label + 4, colour, point.label());
    }
  }

  private static double across(double speed) {
    double share = Math.log(speed / SLOWEST) / Math.log(FASTEST / SLOWEST);
    return LEFT + (RIGHT - LEFT) * Math.max(0, Math.min(1, share));
  }

  private static double height(double percent, int low, int high) {
    return BOTTOM - (BOTTOM - TOP) * (percent - low) / (high - low);
  }

  private void draw(String element, Object... values) {
    svg.append(String.format(Locale.ROOT, element, values)).append('\n');
  }
}
