package io.mfilter.codec.wavpack;

import org.jspecify.annotations.Nullable;

/**
 * The choices of an encoder.
 *
 * @param searchLevel 0, or 1 to 6 for an ever longer search for each block's passes
 * @param jointStereo whether pairs are coded as mean and difference, or null to choose
 * @param blockFrames the most frames in a block
 * @param fixedBlocks whether blocks keep that length even where shorter ones would shape noise
 *     better
 * @param mergeFrames 0, or the step at which a block ends where its spare low bits change
 * @param pairUnassigned whether channels without a speaker share stereo blocks
 * @param trimIntegers whether 32-bit integers leave out low bits that are known to be zero
 * @param hybrid null for lossless blocks
 */
public record EncoderSettings(
    Effort effort,
    int searchLevel,
    @Nullable Boolean jointStereo,
    int blockFrames,
    boolean fixedBlocks,
    int mergeFrames,
    boolean pairUnassigned,
    boolean trimIntegers,
    @Nullable Hybrid hybrid) {

  /**
   * The choices for lossy blocks.
   *
   * @param rate the bits to spend on a sample, in 256ths
   * @param corrected whether correction blocks are written too
   * @param crossChannel whether a sample may be predicted from the other one of its frame
   * @param dynamicShaping whether the noise follows the spectrum of the audio
   * @param shapingWeight otherwise its fixed tilt, from -1000 (low) over 0 (white) to 1024 (high)
   */
  public record Hybrid(
      int rate,
      boolean corrected,
      boolean crossChannel,
      boolean dynamicShaping,
      int shapingWeight) {}

  boolean crossChannel() {
    return hybrid == null || hybrid.crossChannel();
  }
}
