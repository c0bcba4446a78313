package io.mfilter.codec.wavpack;

/** Measures how far lossy samples lie from the source. Powers are relative to full scale. */
public final class Loss {
  /** The share of each sample in the running power whose peak is kept. */
  private static final double ATTACK = 0.005;

  private double energy;
  private double peakPower;
  private boolean cutBits;

  void measure(int[] exact, int[] lossy, int count, int stepLog, int copies) {
    double sum = 0;
    double running = 0;
    double peak = 0;
    for (int i = 0; i < count; i++) {
      double error = (double) lossy[i] - exact[i];
      sum += error * error;
      running += (error * error - running) * ATTACK;
      peak = running > peak ? running : peak;
    }
    energy += Math.scalb(sum * copies, 2 * stepLog);
    peakPower = Math.max(peakPower, Math.scalb(peak, 2 * stepLog));
  }

  void noteCutBits() {
    cutBits = true;
  }

  /** Adds the loss of other samples. */
  public void add(Loss other) {
    energy += other.energy;
    peakPower = Math.max(peakPower, other.peakPower);
    cutBits |= other.cutBits;
  }

  /** Tells whether every sample came through unchanged. */
  public boolean isNone() {
    return energy == 0 && !cutBits;
  }

  /** Returns the sum of the squared errors. */
  public double energy() {
    return energy;
  }

  /** Returns the largest mean square of the errors over some hundred samples. */
  public double peakPower() {
    return peakPower;
  }
}
