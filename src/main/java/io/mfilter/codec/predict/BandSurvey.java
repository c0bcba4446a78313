package io.mfilter.codec.predict;

import io.mfilter.io.ByteWriter;
import java.util.List;

/**
 * Tells from a few rows what headers leave open or get wrong: how the samples are packed, and
 * whether they are a sensor's mosaic.
 */
public final class BandSurvey {
  private static final int SAMPLED_ROWS = 8;

  private BandSurvey() {}

  /**
   * Returns the band that makes the bytes smoothest.
   *
   * @param layouts the possible readings, all of one stride, the likeliest first
   */
  public static Band bestReading(byte[] bytes, List<RowLayout> layouts, int stacked) {
    RowLayout best = layouts.get(0);
    int rows = bytes.length / best.stride();
    boolean grey = best.fields().size() * stacked == 1;
    if (rows < 2 || best.width() < 8 || (!grey && layouts.size() == 1)) {
      return new Band(best, rows, stacked, false);
    }
    byte[] sampled = sampleRows(bytes, rows, best.stride());
    long least = Long.MAX_VALUE;
    boolean mosaic = false;
    for (RowLayout layout : layouts) {
      Band sample = new Band(layout, sampled.length / layout.stride(), 1, false);
      List<Plane> planes = sample.split(sampled, new ByteWriter());
      long fourApart = roughness(planes, 4);
      if (fourApart < least - least / 32) {
        least = fourApart;
        best = layout;
        // In any other picture, the nearer of two neighbours is the more alike.
        mosaic = grey && fourApart + fourApart / 32 < roughness(planes, 3);
      }
    }
    return new Band(best, rows, stacked, mosaic);
  }

  private static byte[] sampleRows(byte[] bytes, int rows, int stride) {
    int count = Math.min(rows, SAMPLED_ROWS);
    byte[] sampled = new byte[count * stride];
    for (int i = 0; i < count; i++) {
      int middle = (2 * i + 1) * rows / (2 * count);
      int row = Math.min((middle & -2) | (i & 1), rows - 1);
      System.arraycopy(bytes, row * stride, sampled, i * stride, stride);
    }
    return sampled;
  }

  private static long roughness(List<Plane> planes, int distance) {
    long cost = 0;
    for (Plane plane : planes) {
      char[] samples = plane.samples();
      for (int i = distance; i < samples.length; i++) {
        cost += BitCost.log2(1 + Math.abs(samples[i] - samples[i - distance]));
      }
    }
    return cost;
  }
}
