package io.mfilter.transform.jpeg;

import io.mfilter.codec.jpeg.Marker;
import io.mfilter.codec.jpeg.Scan;
import io.mfilter.codec.jpeg.Segment;
import io.mfilter.error.UnsupportedDataException;
import io.mfilter.io.Bytes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.tukaani.xz.FinishableWrapperOutputStream;
import org.tukaani.xz.LZMA2Options;

/**
 * Compares a payload with what LZMA2 would make of the scans. They hardly ever shrink, so LZMA2 is
 * tried only where a quick look finds repeats or few different bytes, as in tiled or blank pages.
 */
final class Gain {
  /** A frame's header and checksum, and the break in the plain bytes around it. */
  private static final int FRAME_COST = 24;

  private static final int HASH_BITS = 16;
  private static final int MATCH = Long.BYTES;
  private static final int MATCH_COST = 3;

  /** Every position is looked up, but only one in so many is remembered. */
  private static final int ANCHOR_SPACING = 16;

  private static final int LARGEST_DICTIONARY = 1 << 20;

  private final Picture picture;
  private int start = -1;
  private int end;
  private long coded;
  private long tables;
  private long lzma2Size = -1;

  Gain(Picture picture) throws IOException {
    this.picture = picture;
    int position = 0;
    int scans = 0;
    for (Segment segment : picture.jpeg().segments()) {
      position += segment.bytes().length;
      tables += Marker.isHeader(segment.marker()) ? segment.bytes().length : 0;
      if (segment.marker() == Marker.SOS) {
        Scan scan = picture.jpeg().scans().get(scans++);
        start = start < 0 ? position : start;
        position += scan.length();
        end = position;
        coded += scan.length() - scan.gapLength();
      }
    }
    if (coded == 0) {
      throw new UnsupportedDataException("JPEG has no scan that can be read");
    }
  }

  /** Declines a result unless it is smaller than the compressor's own. */
  void require(int payloadLength, int innerLength) throws IOException {
    // Tables are much alike from file to file, so a solid archive pays little for them.
    long cost = payloadLength + FRAME_COST - tables / 4;
    long toBeat = cost * (end - start) / coded;
    if (toBeat >= end - start
        || FRAME_COST + payloadLength >= picture.bytes().length - innerLength) {
      throw new UnsupportedDataException("recompressing the JPEG gains nothing");
    }
    if (lzma2Size < 0 && toBeat > hopefulSize(picture.bytes(), start, end)) {
      lzma2Size = tryLzma2();
    }
    if (lzma2Size >= 0 && toBeat > lzma2Size) {
      throw new UnsupportedDataException(
          "JPEG is so repetitive that it compresses better as it is");
    }
  }

  /** Returns a size that LZMA2 is unlikely to get below. */
  private static long hopefulSize(byte[] data, int start, int end) {
    int[] latest = new int[1 << HASH_BITS];
    int[] counts = new int[256];
    long matches = 0;
    int at = start;
    while (at <= end - MATCH) {
      long word = Bytes.i64le(data, at);
      int hash = (int) ((word * 0x9E3779B97F4A7C15L) >>> (64 - HASH_BITS));
      int earlier = latest[hash];
      // Anchors stay in the table long enough to meet a repeat that lies far off.
      if (at % ANCHOR_SPACING == 0) {
        latest[hash] = at;
      }
      if (earlier == 0 || Bytes.i64le(data, earlier) != word) {
        counts[data[at++] & 0xFF]++;
        continue;
      }
      matches++;
      while (at < end && data[at] == data[earlier++]) {
        at++;
      }
    }
    long estimate = entropy(counts) + MATCH_COST * matches;
    return estimate - (end - start - estimate) - (end - start) / 50;
  }

  /** Returns the bytes that an order-0 coder needs. */
  private static long entropy(int[] counts) {
    long total = 0;
    double nats = 0;
    for (int count : counts) {
      total += count;
      nats -= count == 0 ? 0 : count * StrictMath.log(count);
    }
    nats += total == 0 ? 0 : total * StrictMath.log((double) total);
    return (long) (nats / StrictMath.log(256));
  }

  private long tryLzma2() throws IOException {
    LZMA2Options options = new LZMA2Options();
    options.setDictSize(
        Math.max(LZMA2Options.DICT_SIZE_MIN, Math.min(end - start, LARGEST_DICTIONARY)));
    picture.budget().reserve(1024L * options.getEncoderMemoryUsage() + end - start);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = options.getOutputStream(new FinishableWrapperOutputStream(packed))) {
      out.write(picture.bytes(), start, end - start);
    }
    return packed.size();
  }
}
