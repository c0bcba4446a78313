package io.mfilter.codec.jpeg;

import io.mfilter.error.CorruptDataException;
import io.mfilter.io.Bytes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Takes a JPEG file apart, however damaged, so that {@link JpegWriter} gives the same bytes back.
 * What cannot be understood is kept as junk or as gaps in scans, and makes the result irregular.
 */
public final class JpegReader {
  private static final int MAX_SEGMENTS = 1 << 16;

  private final byte[] data;
  private final int limit;
  private final Headers headers = new Headers();
  private final List<Segment> segments = new ArrayList<>();
  private final Frame frame;
  private int position;
  private boolean tableLost;

  /**
   * Reads up to the frame header.
   *
   * @throws io.mfilter.error.UnsupportedDataException if the coding is not Huffman 8-bit DCT
   * @throws CorruptDataException if this is no JPEG
   */
  public JpegReader(byte[] data, int offset, int length) throws IOException {
    this.data = data;
    limit = offset + length;
    if (length < 2 || Bytes.u16be(data, offset) != (0xFF00 | Marker.SOI)) {
      throw new CorruptDataException("not a JPEG: the start marker is missing");
    }
    segments.add(Segment.of(Marker.SOI));
    position = offset + 2;
    Segment segment = nextSegment();
    for (; !Marker.isFrame(segment.marker()); segment = nextSegment()) {
      if (position == limit || segment.marker() == Marker.SOS) {
        throw new CorruptDataException("JPEG has no frame header before its first scan");
      }
      accept(segment);
    }
    headers.setHeight(codedHeight(segment));
    headers.apply(segment);
    segments.add(segment);
    frame = headers.frame();
  }

  /** The picture's size and components; the coefficients are not allocated yet. */
  public Frame frame() {
    return frame;
  }

  /** Reads the rest, once. It needs {@link Frame#memory()} and about the file's length. */
  public Jpeg read() throws IOException {
    frame.allocate();
    long[][] nonZero = new long[frame.components().size()][];
    for (int i = 0; i < nonZero.length; i++) {
      nonZero[i] = new long[frame.progressive() ? frame.components().get(i).blockCount() : 0];
    }
    Padding padding = new Padding();
    ScanInput in = new ScanInput(data, limit);
    while (position < limit) {
      Segment segment = nextSegment();
      if (segment.marker() == Marker.SOS) {
        if (!acceptScan(segment) || !readScan(in, padding, nonZero)) {
          keepAsJunk(Markers.endOfScan(data, position, limit));
        }
      } else if (!accept(segment)) {
        tableLost |= segment.marker() == Marker.DHT && headers.hasScan();
      } else if (segment.marker() == Marker.EOI) {
        keepAsJunk(limit);
      }
    }
    return headers.finish(segments, padding);
  }

  private boolean acceptScan(Segment header) {
    if (!tableLost) {
      return accept(header);
    }
    // With an earlier scan's table in place of its own, the scan would be read as noise.
    tableLost = false;
    segments.add(Segment.junk(header.bytes()));
    return false;
  }

  private boolean readScan(ScanInput in, Padding padding, long[][] nonZero) {
    Scan scan = headers.lastScan();
    boolean marked = new ScanReader(data, position, in, scan, padding, nonZero).read();
    position += scan.length();
    if (!scan.intact()) {
      headers.note("a scan is cut off or damaged");
    } else if (!marked) {
      headers.note("the restart markers are missing");
    }
    return scan.intact();
  }

  private boolean accept(Segment segment) {
    try {
      headers.apply(segment);
      segments.add(segment);
      return true;
    } catch (IOException e) {
      headers.note(String.valueOf(e.getMessage()));
      segments.add(Segment.junk(segment.bytes()));
      return false;
    }
  }

  /** Takes the next segment, or the junk before it. */
  private Segment nextSegment() {
    int at = segments.size() < MAX_SEGMENTS ? Markers.indexOfFf(data, position, limit) : limit;
    while (at < limit && segmentLength(at) == 0) {
      at = Markers.indexOfFf(data, at + 1, limit);
    }
    if (at > position || at == limit) {
      return Segment.junk(take(at));
    }
    return new Segment(data[at + 1] & 0xFF, take(at + segmentLength(at)));
  }

  /** Returns the length of the segment at an FF, or 0 if none starts there. */
  private int segmentLength(int at) {
    int marker = limit - at < 2 ? 0 : data[at + 1] & 0xFF;
    if (marker == Marker.EOI || Marker.isRestart(marker)) {
      return 2;
    } else if (!Marker.hasLength(marker) || limit - at < Segment.BODY) {
      return 0;
    }
    int length = 2 + Bytes.u16be(data, at + 2);
    return length >= Segment.BODY && length <= limit - at ? length : 0;
  }

  private void keepAsJunk(int end) {
    if (end > position) {
      segments.add(Segment.junk(take(end)));
    }
  }

  private byte[] take(int end) {
    byte[] bytes = Arrays.copyOfRange(data, position, end);
    position = end;
    return bytes;
  }

  /** Returns the height, less the rows that cannot be there because a block takes a bit or more. */
  private int codedHeight(Segment header) throws IOException {
    int stated = header.shortAt(Frame.HEIGHT);
    int height = stated != 0 ? stated : heightAfterScan();
    Frame whole = Frame.parse(header, height);
    long largest = 0;
    for (Component component : whole.components()) {
      largest = Math.max(largest, (long) component.visibleWide() * component.visibleHigh());
    }
    long rows = 8L * (limit - position) * whole.mcusHigh() / largest + 1;
    return (int) Math.min(height, rows * 8 * whole.maxVertical());
  }

  /** Returns the height from the DNL segment, or the greatest one if the file ends before it. */
  private int heightAfterScan() {
    int at = Markers.endOfScan(data, position, limit);
    for (; at <= limit - 6; at = Markers.endOfScan(data, at + 1, limit)) {
      if ((data[at + 1] & 0xFF) == Marker.DNL) {
        return Bytes.u16be(data, at + Segment.BODY);
      }
    }
    return 0xFFFF;
  }
}
