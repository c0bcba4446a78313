package io.mfilter.spi;

import java.nio.file.Path;
import java.util.Optional;

/**
 * The options that a transform may read. {@code MFilterOptions} is the only implementation, and
 * later releases may add methods.
 *
 * @since 1.0
 */
public interface Settings {
  /** Returns option {@code c}: how many bytes the encoder gathers at a time. */
  int blockSize();

  /** Returns option {@code a}: 0 for Brunsli, 1 for Lepton, 2 and up for an external packer. */
  int jpegMethod();

  /** Returns option {@code pb}: the predictor from 1 to 8, or 0 to choose one. */
  int predictor();

  /** Returns option {@code lp}: how many lines are sampled to choose a predictor. */
  int sampleLines();

  /** Returns option {@code x}: 5 for the standard codecs, 9 for the stronger models. */
  int level();

  /** Returns option {@code o}: whether MFilter.log is written in the temporary folder. */
  boolean log();

  /** Tells whether the filter decodes and compares each frame before it writes it. */
  boolean verify();

  /** Returns how many bytes of memory one stream may use. */
  long memoryLimit();

  /** Returns the MFilter7z.ini to read in place of that in the user's configuration folder. */
  Optional<Path> iniFile();
}
