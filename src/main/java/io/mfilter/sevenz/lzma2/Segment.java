package io.mfilter.sevenz.lzma2;

import io.mfilter.spi.Texture;
import java.util.List;

/**
 * A part of a stream that is compressed on its own. It may copy from the bytes before it, but
 * starts with fresh probabilities, so it waits for no other segment.
 *
 * @param data holds the segment, and before it all of the stream that the dictionary reaches. An
 *     index and its position in the stream are equal in their low four bits.
 * @param start the index of the first byte, which is 0 only where the stream starts
 * @param runs the segment's bytes by texture, in order
 */
record Segment(byte[] data, int start, List<Run> runs, int dictionarySize) {
  /** Bytes of one texture, from the end of the run before up to the index {@code end}. */
  record Run(Texture texture, int end) {}

  int end() {
    return runs.get(runs.size() - 1).end();
  }
}
