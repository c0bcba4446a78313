package io.mfilter.codec.pixelmodel;

import io.mfilter.codec.predict.Plane;
import java.util.List;

/**
 * Gathers the samples that a prediction rests on, from the sample's own plane and from up to three
 * before it. Each is given as its difference from the sample above in the same plane.
 */
final class Neighbourhood {
  /** The most inputs of any plane. */
  static final int MAX_SIZE = 24;

  /** How many inputs to take from the own plane and each before it, by how many those are. */
  static final int[][] PHOTO = {{18}, {10, 8}, {8, 8, 4}, {8, 8, 4, 4}};

  static final int[][] MOSAIC = {{12}, {10, 8}, {6, 8, 8}, {6, 6, 6, 6}};

  /** These take only samples that precede the pixel, or belong to it. */
  static final int[][] GRAPHIC = {{6}, {4, 4}, {4, 4, 4}, {4, 4, 4, 4}};

  private static final int REACH = 3;

  // Places as column and line, relative to the sample, the most useful first.
  private static final int[] OWN = {
    -1, 0, 1, -1, -1, -1, -2, 0, 0, -2, 2, -1, -2, -1, 1, -2, -1, -2, 2, -2, -2, -2, -3, 0, 0, -3,
    3, -1, -3, -1, 1, -3, -1, -3, 3, -2,
  };
  private static final int[] OTHER = {0, 0, -1, 0, 1, -1, -1, -1, 1, 0, 0, 1, 1, 1, -1, 1};

  private final int width;
  private final int height;
  private final int[] counts;
  private final char[][] sources;
  private final int[] offsets;

  Neighbourhood(List<Plane> planes, int plane, int[][] shapes) {
    width = planes.get(plane).width();
    height = planes.get(plane).height();
    counts = shapes[Math.min(plane, shapes.length - 1)];
    sources = new char[counts.length][];
    int size = 0;
    for (int back = 0; back < counts.length; back++) {
      sources[back] = planes.get(plane - back).samples();
      size += counts[back];
    }
    offsets = new int[size];
    for (int back = 0, input = 0; back < counts.length; back++) {
      int[] places = back == 0 ? OWN : OTHER;
      for (int i = 0; i < counts[back]; i++) {
        offsets[input++] = places[2 * i + 1] * width + places[2 * i];
      }
    }
  }

  int size() {
    return offsets.length;
  }

  /** Fills in the inputs, and returns the own plane's sample that they are relative to. */
  int gather(int x, int y, float[] values) {
    if (x < REACH || y < REACH || x >= width - REACH || y == height - 1) {
      return gatherAtEdge(x, y, values);
    }
    int at = y * width + x;
    for (int back = 0, input = 0; back < counts.length; back++) {
      char[] source = sources[back];
      int above = source[at - width];
      for (int end = input + counts[back]; input < end; input += 2) {
        values[input] = source[at + offsets[input]] - above;
        values[input + 1] = source[at + offsets[input + 1]] - above;
      }
    }
    return sources[0][at - width];
  }

  /** Moves places onto the plane. On the first line, the sample to the left stands for above. */
  private int gatherAtEdge(int x, int y, float[] values) {
    int at = y * width + x;
    int base = y > 0 ? at - width : at - 1;
    for (int back = 0, input = 0; back < counts.length; back++) {
      int[] places = back == 0 ? OWN : OTHER;
      for (int i = 0; i < counts[back]; i++) {
        int column = Math.max(0, Math.min(x + places[2 * i], width - 1));
        int line = y + places[2 * i + 1];
        int place = Math.min(line, height - 1) * width + column;
        boolean known = at > 0 && line >= 0 && (back > 0 || place < at);
        values[input++] = known ? sources[back][place] - sources[back][base] : 0;
      }
    }
    return at > 0 ? sources[0][base] : 0;
  }
}
