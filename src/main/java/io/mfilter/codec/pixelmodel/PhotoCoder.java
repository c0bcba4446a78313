package io.mfilter.codec.pixelmodel;

import io.mfilter.codec.mixing.RangeCoder;
import io.mfilter.codec.predict.Plane;
import java.util.List;

/** Codes one plane of a photograph, scan or mosaic, after all planes before it. */
final class PhotoCoder {
  /** Under a wider curve, the window of {@link Affinities} holds too little. */
  private static final float MAX_SPREAD = 8;

  /**
   * Affinities are judged after each stint of so many samples, and rest if they save too little.
   */
  private static final int STINT = 1 << 14;

  private static final float MIN_BITS_SAVED = STINT / 256f;
  private static final int REST = 7 * STINT;

  private final RangeCoder coder;
  private final Plane plane;
  private final Forecaster forecaster;
  private final Bell bell;
  private final AffinityKeys keys;
  private final Affinities affinities;

  /** The samples left in a stint, or, if negative, in a rest. The first stint is longer. */
  private int duty = 2 * STINT;

  private PhotoCoder(RangeCoder coder, List<Plane> planes, int index, Forecaster forecaster) {
    this.coder = coder;
    this.forecaster = forecaster;
    plane = planes.get(index);
    bell = new Bell(plane.bits());
    keys = new AffinityKeys(planes, index);
    affinities = new Affinities(plane.samples().length);
  }

  /** Codes all planes, or stops early where a decoder's input runs out. */
  static void code(RangeCoder coder, List<Plane> planes, boolean mosaic) {
    int[][] shapes = mosaic ? Neighbourhood.MOSAIC : Neighbourhood.PHOTO;
    Forecaster forecaster = null;
    for (int index = 0; index < planes.size() && !coder.overran(); index++) {
      forecaster = new Forecaster(planes, index, shapes, forecaster);
      PhotoCoder photo = new PhotoCoder(coder, planes, index, forecaster);
      for (int y = 0; y < planes.get(index).height() && !coder.overran(); y++) {
        photo.codeLine(y);
      }
    }
  }

  /** Returns the most bytes that coding takes, apart from the planes. */
  static long memory(int planes, int width, int height) {
    return planes * Forecaster.memory(width, height) + (Float.BYTES << Affinities.MAX_TABLE_BITS);
  }

  private void codeLine(int y) {
    char[] samples = plane.samples();
    int width = plane.width();
    for (int x = 0, at = y * width; x < width; x++, at++) {
      forecaster.forecast(x);
      bell.set(forecaster.mean(), forecaster.spread());
      boolean inside = y > 0 && x > 0 && x < width - 1;
      int sample =
          inside && forecaster.spread() < MAX_SPREAD && onDuty()
              ? affinities.code(coder, samples[at], bell, keys.of(x, y, forecaster))
              : bell.code(coder, samples[at], 0, bell.end());
      samples[at] = (char) sample;
      forecaster.learn(sample);
    }
    forecaster.nextLine();
  }

  private boolean onDuty() {
    if (duty == 0) {
      duty = affinities.takeBitsSaved() < MIN_BITS_SAVED ? -REST : STINT;
    }
    if (duty < 0) {
      duty = duty == -1 ? STINT : duty + 1;
      return false;
    }
    duty--;
    return true;
  }
}
