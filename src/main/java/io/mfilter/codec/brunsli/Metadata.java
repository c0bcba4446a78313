package io.mfilter.codec.brunsli;

import io.mfilter.codec.jpeg.Marker;
import io.mfilter.codec.jpeg.Segment;
import io.mfilter.error.CorruptDataException;
import io.mfilter.io.ByteReader;
import io.mfilter.io.ByteWriter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import org.brotli.dec.BrotliInputStream;

/** The metadata section: application segments, comments, and what follows the end marker. */
final class Metadata {
  /** Of each: abbreviated application segments, other ones, and comments. */
  static final int MOST_SEGMENTS = 832;

  private static final int MOST_SEGMENTS_READ = MOST_SEGMENTS + 2 * 1024;
  private static final int BROTLI_BLOCK = 1 << 16;
  private static final int LARGEST_BROTLI_WINDOW = 1 << 24;

  private final Queue<Segment> applications = new ArrayDeque<>();
  private final Queue<Segment> comments = new ArrayDeque<>();
  private final ByteWriter tail = new ByteWriter();

  /** Takes an application segment or a comment, if there is room for it. */
  boolean offer(Segment segment) {
    boolean comment = segment.marker() == Marker.COM;
    Queue<Segment> queue = comment ? comments : applications;
    return (comment || Marker.isApplication(segment.marker()))
        && queue.size() < MOST_SEGMENTS
        && queue.add(segment);
  }

  Queue<Segment> applications() {
    return applications;
  }

  Queue<Segment> comments() {
    return comments;
  }

  ByteWriter tail() {
    return tail;
  }

  byte[] toSection() {
    ByteWriter records = new ByteWriter();
    for (Segment segment : applications) {
      byte[] bytes = segment.bytes();
      records.bytes(StockSegments.abbreviate(Arrays.copyOfRange(bytes, 1, bytes.length)));
    }
    for (Segment segment : comments) {
      records.bytes(segment.bytes(), 1, segment.bytes().length - 1);
    }
    if (tail.size() > 0) {
      records.u8(Marker.EOI).bytes(tail.array(), 0, tail.size());
    }
    return records.size() <= 1 ? records.toByteArray() : storedAsBrotli(records);
  }

  /** Writes the length, then a Brotli stream of uncompressed meta-blocks (RFC 7932, 9.2). */
  private static byte[] storedAsBrotli(ByteWriter records) {
    BitOutput out = new BitOutput();
    out.align().varint(records.size());
    out.write(0, 1); // A window of 64 KiB.
    for (int at = 0; at < records.size(); at += BROTLI_BLOCK) {
      int length = Math.min(BROTLI_BLOCK, records.size() - at);
      out.write(0, 3); // Not the last, with a length of 16 bits.
      out.write(length - 1, 16);
      out.writeFlag(true); // Uncompressed.
      out.align().bytes(records.array(), at, length);
    }
    out.write(3, 2); // The last, and empty.
    return out.align().toByteArray();
  }

  void read(ByteReader section, Reservation memory) throws IOException {
    ByteReader records = section.remaining() <= 1 ? section : decompress(section, memory);
    while (records.remaining() > 0) {
      Refusal.unlessSound(
          applications.size() + comments.size() <= MOST_SEGMENTS_READ,
          "the metadata has too many segments");
      int code = records.u8();
      if (code == Marker.EOI) {
        int length = records.remaining();
        tail.bytes(records.array(), records.skip(length), length);
      } else if (code < StockSegments.JFIF_CODES) {
        addApplication(StockSegments.jfif(code));
      } else if (code >= StockSegments.SRGB && code <= StockSegments.ADOBE) {
        addApplication(StockSegments.varied(code, records.u8()));
      } else if (code == Marker.COM || Marker.isApplication(code)) {
        Segment segment = Segment.of(code, records.bytes(records.u16be() - 2));
        (code == Marker.COM ? comments : applications).add(segment);
      } else {
        throw Refusal.damaged("no metadata starts with byte " + code);
      }
    }
  }

  private void addApplication(byte[] stock) throws IOException {
    applications.add(Segment.of(stock[0] & 0xFF, Arrays.copyOfRange(stock, 3, stock.length)));
  }

  private static ByteReader decompress(ByteReader section, Reservation memory) throws IOException {
    int length = section.varint("the length of the metadata", 0, Integer.MAX_VALUE - 8);
    memory.add(3L * length + Math.min(2L * length, LARGEST_BROTLI_WINDOW));
    InputStream packed =
        new ByteArrayInputStream(section.array(), section.position(), section.remaining());
    byte[] records;
    boolean ended;
    try (InputStream in = new BrotliInputStream(packed)) {
      records = in.readNBytes(length);
      ended = in.read() < 0;
    } catch (IOException | RuntimeException e) {
      throw new CorruptDataException(
          "damaged " + Refusal.SUBJECT + ": the metadata is no Brotli stream", e);
    }
    Refusal.unlessSound(ended && records.length == length, "the metadata has another length");
    return new ByteReader(records, Refusal.SUBJECT);
  }
}
