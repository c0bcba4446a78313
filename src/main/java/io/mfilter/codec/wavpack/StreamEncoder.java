package io.mfilter.codec.wavpack;

/** Encodes one channel or one pair, block after block. */
interface StreamEncoder {
  /**
   * Adds the flags, sample check and items of some frames to a block.
   *
   * @param samples interleaved samples, which may be overwritten
   * @param channels 1 or 2, after a pair of equal channels has been folded
   * @param correction the block for the correction file, left alone if there is none
   */
  void encode(int[] samples, int frames, int channels, BlockBuilder block, BlockBuilder correction);
}
