package io.mfilter.sevenz.lzma2;

import io.mfilter.spi.Texture;
import java.util.BitSet;
import java.util.List;

/**
 * A part of a stream that is compressed on its own. It may copy from the bytes before it, but
 * starts with fresh probabilities, so it waits for no other segment.
 *
 * @param data holds the segment, and before it all of the stream that the dictionary reaches. An
 *     index and its position in the stream are equal in their low four bits.
 * @param start the index of the first byte, a multiple of {@link MatchFinder#PIECE}, and 0 only
 *     where the stream starts
 * @param runs the segment's bytes by texture, in order
 * @param searchable has a bit for each {@link MatchFinder#PIECE} of the data, clear where all of it
 *     is entropy-coded
 */
record Segment(byte[] data, int start, List<Run> runs, BitSet searchable, int dictionarySize) {
  /** Bytes of one texture, from the end of the run before up to the index {@code end}. */
  record Run(Texture texture, int end) {}

  int end() {
    return runs.get(runs.size() - 1).end();
  }
}
