package io.mfilter.transform.jpeg;

import io.mfilter.codec.jpeg.Jpeg;
import io.mfilter.codec.jpeg.Marker;
import io.mfilter.codec.jpeg.Segment;
import io.mfilter.error.UnsupportedDataException;
import io.mfilter.io.ByteReader;
import io.mfilter.io.ByteWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Takes everything that does not describe the picture out of a regular JPEG, and puts it back. Each
 * run of it is stored as the number of bare bytes before it, its length and its bytes.
 */
final class Metadata {
  private Metadata() {}

  /** Writes the metadata, and returns the bare JPEG. */
  static Jpeg remove(Jpeg jpeg, ByteWriter inner) throws IOException {
    if (jpeg.irregularity() != null) {
      throw new UnsupportedDataException("irregular JPEG: " + jpeg.irregularity());
    }
    List<Segment> kept = new ArrayList<>();
    ByteWriter run = new ByteWriter();
    int distance = 0;
    int scans = 0;
    for (Segment segment : jpeg.segments()) {
      if (!isBare(segment)) {
        run.bytes(segment.bytes());
        continue;
      }
      if (run.size() > 0) {
        writeRun(distance, run, inner);
        run = new ByteWriter();
        distance = 0;
      }
      kept.add(segment);
      distance += segment.bytes().length;
      distance += segment.marker() == Marker.SOS ? jpeg.scans().get(scans++).length() : 0;
    }
    if (run.size() > 0) {
      writeRun(distance, run, inner);
    }
    return jpeg.withSegments(kept);
  }

  /** Returns the bytes of the JPEG that {@link #remove} returns. */
  static byte[] bareBytes(Picture picture) {
    ByteWriter bare = new ByteWriter(picture.bytes().length);
    int position = 0;
    int scans = 0;
    for (Segment segment : picture.jpeg().segments()) {
      int length = segment.bytes().length;
      length += segment.marker() == Marker.SOS ? picture.jpeg().scans().get(scans++).length() : 0;
      if (isBare(segment)) {
        bare.bytes(picture.bytes(), position, length);
      }
      position += length;
    }
    return bare.toByteArray();
  }

  /** Returns the length that a file has without its metadata. Reads nothing off the reader. */
  static int bareLength(ByteReader inner, int length) throws IOException {
    ByteReader runs =
        new ByteReader(inner.array(), inner.position(), inner.remaining(), "JPEG metadata");
    int bare = length;
    while (runs.remaining() > 0) {
      runs.varint();
      int size = runs.varint("length", 1, bare);
      runs.skip(size);
      bare -= size;
    }
    return bare;
  }

  /** Returns the file of the given length. */
  static byte[] restore(byte[] bare, ByteReader inner, int length) throws IOException {
    if (bare.length != bareLength(inner, length)) {
      throw ExactOutput.wrongLength();
    }
    if (bare.length == length) {
      return bare;
    }
    ByteWriter file = new ByteWriter(length);
    int position = 0;
    while (inner.remaining() > 0) {
      int distance = inner.varint("position", 0, bare.length - position);
      int size = inner.varint("length", 1, length);
      file.bytes(bare, position, distance).bytes(inner.array(), inner.skip(size), size);
      position += distance;
    }
    return file.bytes(bare, position, bare.length - position).array();
  }

  private static boolean isBare(Segment segment) {
    int marker = segment.marker();
    boolean hasBody = segment.bytes().length > Segment.BODY;
    return (Marker.isHeader(marker) && hasBody) || marker == Marker.SOI || marker == Marker.EOI;
  }

  private static void writeRun(int distance, ByteWriter run, ByteWriter inner) {
    inner.varint(distance).varint(run.size()).bytes(run.array(), 0, run.size());
  }
}
