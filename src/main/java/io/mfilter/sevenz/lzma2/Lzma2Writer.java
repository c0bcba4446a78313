package io.mfilter.sevenz.lzma2;

import io.mfilter.io.Pipeline;
import io.mfilter.spi.Texture;
import io.mfilter.stream.ByteSink;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Writes one LZMA2 stream, by cutting its bytes into segments. The cuts depend on the position in
 * the stream alone. Segments start small, so that a few megabytes already keep two cores busy, and
 * grow, since each must first take in the dictionary.
 */
public final class Lzma2Writer implements ByteSink {
  private static final int MIN_SEGMENT = 1 << 20;
  private static final int GROWTH_DIVISOR = 8;

  private final SegmentQueue queue;
  private final Pipeline.Handler<PackedSegment> output;
  private final int dictionarySize;
  private final List<Segment.Run> runs = new ArrayList<>();

  /** Shared with the segments in work, so its bytes are appended to and never moved. */
  private byte[] window = {};

  private BitSet searchable = new BitSet();
  private int start;
  private int fill;
  private int segmentLength;
  private long length;

  /** The output is called on the thread that calls this or the queue. */
  public Lzma2Writer(SegmentQueue queue, Pipeline.Handler<PackedSegment> output) {
    this.queue = queue;
    this.output = output;
    dictionarySize = queue.dictionarySize();
    segmentLength = nextSegmentLength();
  }

  @Override
  public void write(byte[] bytes, int offset, int count, Texture texture) throws IOException {
    for (int done = 0; done < count; ) {
      int step = Math.min(count - done, start + segmentLength - fill);
      makeRoom(step);
      System.arraycopy(bytes, offset + done, window, fill, step);
      if (texture != Texture.ENTROPY_CODED) {
        searchable.set(fill / MatchFinder.PIECE, (fill + step - 1) / MatchFinder.PIECE + 1);
      }
      fill += step;
      length += step;
      done += step;
      if (!runs.isEmpty() && runs.get(runs.size() - 1).texture() == texture) {
        runs.remove(runs.size() - 1);
      }
      runs.add(new Segment.Run(texture, fill));
      if (fill == start + segmentLength) {
        submit();
        queue.hurry();
        segmentLength = nextSegmentLength();
        slideIfFull();
      }
    }
  }

  /** Ends the stream. Its last bytes are handed on when the queue gets to them. */
  public void finish() throws IOException {
    if (fill > start) {
      submit();
    }
    window = new byte[0];
    byte[] end = {Chunks.END_OF_STREAM};
    queue.then(() -> output.handle(new PackedSegment(end, new long[Texture.values().length])));
  }

  /** Returns how many bytes were written. */
  public long length() {
    return length;
  }

  /** Returns LZMA2's code for the smallest dictionary with which the stream can be read. */
  public int dictionaryCode() {
    int code = 0;
    while ((2L | (code & 1)) << (code / 2 + 11) < Math.min(length, dictionarySize)) {
      code++;
    }
    return code;
  }

  private int nextSegmentLength() {
    long wanted = Math.min(Math.max(MIN_SEGMENT, length / GROWTH_DIVISOR), dictionarySize / 2);
    return (int) wanted & -MatchFinder.PIECE;
  }

  private void submit() throws IOException {
    Segment segment =
        new Segment(window, start, List.copyOf(runs), (BitSet) searchable.clone(), dictionarySize);
    runs.clear();
    start = fill;
    queue.submit(segment, output);
  }

  private void makeRoom(int more) {
    int needed = fill + more + MatchFinder.READ_AHEAD;
    if (needed > window.length) {
      int largest = 2 * dictionarySize + MatchFinder.READ_AHEAD;
      window = Arrays.copyOf(window, Math.min(largest, Math.max(needed, 4 * window.length)));
    }
  }

  private void slideIfFull() {
    if (start + segmentLength > 2 * dictionarySize) {
      int oldest = start - dictionarySize;
      byte[] next = new byte[window.length];
      System.arraycopy(window, oldest, next, 0, dictionarySize);
      window = next;
      searchable = searchable.get(oldest / MatchFinder.PIECE, start / MatchFinder.PIECE);
      start = dictionarySize;
      fill = dictionarySize;
    }
  }
}
