package io.mfilter.codec.wavpack;

/** What the bytes of one stored sample mean. */
public enum SampleType {
  /** A two's complement integer. */
  SIGNED,
  /** An integer whose silence lies at half its range. */
  UNSIGNED,
  /** A 32-bit IEEE float. */
  FLOAT,
  /** Eight one-bit samples, the earliest in the highest bit. */
  DSD_MSB_FIRST,
  /** Eight one-bit samples, the earliest in the lowest bit. */
  DSD_LSB_FIRST;

  /** Tells whether a sample is a byte of one-bit audio. */
  public boolean isDsd() {
    return this == DSD_MSB_FIRST || this == DSD_LSB_FIRST;
  }
}
