package io.mfilter.codec.pixelmodel;

import static java.lang.Math.abs;

import io.mfilter.codec.predict.Plane;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Foretells each sample of a plane as a mean and a spread. A {@link LocalFit} gives the mean, which
 * the errors nearby correct. The spread's logarithm is a learnt sum of clues to how busy the place
 * is. Samples may be passed over.
 */
final class Forecaster {
  private static final int MARGIN = 3;
  private static final int CORRECTIONS = 8;
  private static final int CLUES = 12;

  /** Pictures that were once JPEGs are harder in some places of each 8 by 8 block. */
  private static final int PHASES = 64;

  private static final float MIN_LOG_SPREAD = -5;
  private static final float MAX_LOG_SPREAD = 15;
  private static final float CORRECTION_RATE = 0.003f;
  private static final float CLUE_RATE = 0.002f;
  private static final float PHASE_RATE = 0.004f;

  private final Neighbourhood neighbourhood;
  private final LocalFit fit;
  private final int width;
  private final float top;
  private final Surprises surprises;
  private final @Nullable Surprises previous;
  private final @Nullable Surprises beforePrevious;
  private final float[] inputs;
  private final float[] corrections = new float[CORRECTIONS];
  private final float[] correctionWeights = new float[CORRECTIONS];
  private final float[] clues = new float[CLUES];
  private final float[] clueWeights = new float[CLUES];
  private final float[] phaseWeights = new float[PHASES];

  // The errors of three lines, and a fading mean of their size for each column; all with margins.
  private float[] errors;
  private float[] above;
  private float[] twoAbove;
  private final float[] columns;

  private int x;
  private int y;
  private int base;
  private float mean;
  private float logSpread;
  private float spread;
  private float correctionEnergy;

  /** Takes one of {@link Neighbourhood}'s shapes, and the forecaster of the plane before. */
  Forecaster(List<Plane> planes, int plane, int[][] shapes, @Nullable Forecaster before) {
    Plane own = planes.get(plane);
    width = own.width();
    top = (1 << own.bits()) - 1;
    neighbourhood = new Neighbourhood(planes, plane, shapes);
    inputs = new float[neighbourhood.size()];
    fit = new LocalFit(inputs.length, width);
    surprises = new Surprises(width, own.height());
    previous = before == null ? null : before.surprises;
    beforePrevious = before == null ? null : before.previous;
    errors = new float[width + 2 * MARGIN];
    above = errors.clone();
    twoAbove = errors.clone();
    columns = errors.clone();
    clues[0] = 1;
    clueWeights[1] = 0.25f;
    clueWeights[2] = 0.25f;
  }

  /** Returns the most bytes that one takes. */
  static long memory(int width, int height) {
    return LocalFit.memory(Neighbourhood.MAX_SIZE, width) + (2L * height + 20) * width;
  }

  float mean() {
    return mean;
  }

  float spread() {
    return spread;
  }

  float logSpread() {
    return logSpread;
  }

  /** Forecasts a sample of the present line. */
  void forecast(int column) {
    x = column;
    base = neighbourhood.gather(x, y, inputs);
    float fitted = Floats.clamp(base + fit.predict(x, inputs), 0, top);
    int at = x + MARGIN;
    corrections[0] = base - fitted;
    corrections[1] = inputs[0] + corrections[0];
    corrections[2] = errors[at - 1];
    corrections[3] = above[at];
    corrections[4] = above[at - 1];
    corrections[5] = above[at + 1];
    float level = gatherClues(at);
    float sum = level + phaseWeights[phase()];
    for (int i = 0; i < CLUES; i += 2) {
      sum += clues[i] * clueWeights[i] + clues[i + 1] * clueWeights[i + 1];
    }
    logSpread = Floats.clamp(sum, MIN_LOG_SPREAD, MAX_LOG_SPREAD);
    spread = Floats.exp2(logSpread);
    float energy = 0;
    for (int i = 0; i < CORRECTIONS; i += 2) {
      float first = corrections[i];
      float second = corrections[i + 1];
      fitted += first * correctionWeights[i] + second * correctionWeights[i + 1];
      energy += first * first + second * second;
    }
    correctionEnergy = energy;
    mean = Floats.clamp(fitted, 0, top);
  }

  /** Returns the logarithm of the usual error here, to which the clues are relative. */
  private float gatherClues(int at) {
    float[] e = errors;
    float[] up = above;
    float[] upper = twoAbove;
    float[] c = columns;
    float inner = (abs(e[at - 1]) + abs(up[at])) * 0.5f;
    float middle =
        ((abs(up[at - 1]) + abs(up[at + 1])) + (abs(e[at - 2]) + abs(upper[at]))) * 0.25f;
    float outer =
        ((abs(up[at - 2]) + abs(up[at + 2])) + (abs(upper[at - 1]) + abs(upper[at + 1]))) * 0.25f;
    float wide = ((c[at - 2] + c[at - 1]) + (c[at + 1] + c[at + 2]) + (c[at - 3] + c[at + 3])) / 6;
    float usual = ((inner + middle) * 0.2f + (outer * 0.1f + wide * 0.5f)) + 0.03f;
    float slopes = (abs(corrections[0]) + abs(corrections[1])) + (abs(inputs[1]) + abs(inputs[2]));
    float level = Floats.log2(usual);
    float floor = 0.3f * usual;
    clues[1] = Floats.roughLog2(inner + floor) - level;
    clues[2] = Floats.roughLog2(middle + floor) - level;
    clues[3] = Floats.roughLog2(c[at] + floor) - level;
    clues[4] = Floats.roughLog2(wide + floor) - level;
    clues[5] = Floats.roughLog2(slopes * 0.25f + floor) - level;
    clues[6] = level * 0.3f;
    int index = y * width + x;
    if (previous != null) {
      corrections[6] = previous.error(index) * usual;
      clues[7] = Floats.roughLog2(abs(previous.error(index)) + 0.5f);
      clues[8] = Floats.roughLog2(previous.ahead(index) + 0.3f);
      clues[9] = (previous.logSpread(index) - level) * 0.5f;
    }
    if (beforePrevious != null) {
      corrections[7] = beforePrevious.error(index) * usual;
      clues[10] = Floats.roughLog2(abs(beforePrevious.error(index)) + 0.5f);
      clues[11] = (beforePrevious.logSpread(index) - level) * 0.5f;
    }
    return level;
  }

  /** Learns from the sample that was last forecast. */
  void learn(int sample) {
    float error = sample - mean;
    float relative = error / spread;
    int at = x + MARGIN;
    errors[at] = error;
    columns[at] += (abs(error) + 0x1p-10f - columns[at]) * 0.2f;
    surprises.set(y * width + x, relative, logSpread);
    float misjudged = Floats.clamp(abs(relative), 0, 4) - 1;
    if (logSpread > MIN_LOG_SPREAD || misjudged > 0) {
      phaseWeights[phase()] += PHASE_RATE * misjudged;
      float step = CLUE_RATE * misjudged;
      for (int i = 0; i < CLUES; i++) {
        clueWeights[i] += step * clues[i];
      }
    }
    float pull = CORRECTION_RATE * Floats.clamp(relative, -1.5f, 1.5f) * spread;
    float step = pull / (spread * spread + 0.05f * correctionEnergy + 0.1f);
    for (int i = 0; i < CORRECTIONS; i++) {
      correctionWeights[i] += step * corrections[i];
    }
    fit.learn(x, inputs, sample - base, 1 / (spread + 0.5f));
  }

  void nextLine() {
    float[] reused = twoAbove;
    twoAbove = above;
    above = errors;
    errors = reused;
    Arrays.fill(errors, 0);
    fit.nextLine();
    y++;
  }

  private int phase() {
    return (y & 7) << 3 | (x & 7);
  }
}
