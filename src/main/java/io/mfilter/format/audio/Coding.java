package io.mfilter.format.audio;

/** How a file stores its sound: as plain samples, or in some way that is of no use here. */
public sealed interface Coding permits AudioFormat, Coding.Other {
  /** Sound that is compressed already, or samples that no codec here holds. */
  record Other(String reason) implements Coding {
    static Other notPcm(String encoding) {
      return new Other(encoding + " is not plain PCM");
    }
  }
}
