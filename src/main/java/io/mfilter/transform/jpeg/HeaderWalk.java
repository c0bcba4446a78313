package io.mfilter.transform.jpeg;

import io.mfilter.codec.jpeg.Frame;
import io.mfilter.codec.jpeg.Marker;
import io.mfilter.codec.jpeg.Markers;
import io.mfilter.codec.jpeg.Segment;
import io.mfilter.io.ByteSource;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Follows the segments from a start marker to the first scan, passing over thumbnails. */
final class HeaderWalk {
  /** How much junk one step passes. */
  private static final int JUNK_STEP = 256;

  private static final int MOST_JUNK = 1 << 16;

  private final ByteSource source;
  private final long maxSteps;
  private long steps;
  private int junk;
  private int segments;
  private boolean trusted;
  private int frameMarker;
  private int precision;

  HeaderWalk(ByteSource source, long maxSteps) {
    this.source = source.order(ByteOrder.BIG_ENDIAN);
    this.maxSteps = maxSteps;
  }

  /** Returns where the first scan's coded data starts, or -1 if this is no JPEG. */
  int findFirstScan() {
    int at = 2;
    for (; steps < maxSteps && source.has(at, Segment.BODY + 1); steps++) {
      int marker = source.u8(at) == 0xFF ? source.u8(at + 1) : 0;
      int length = 2 + source.u16(at + 2);
      if (marker == Marker.SOI || marker == Marker.EOI) {
        return -1;
      } else if (marker == 0xFF) {
        at++;
      } else if (!Marker.hasLength(marker) || length < Segment.BODY) {
        if (!trusted || junk > MOST_JUNK) {
          return -1;
        }
        at = passJunk(at);
      } else if (marker == Marker.SOS) {
        return frameMarker != 0 && source.has(at, length) ? at + length : -1;
      } else {
        inspect(marker, at);
        at += length;
      }
    }
    return -1;
  }

  long steps() {
    return steps;
  }

  /** Names the kind of JPEG if it cannot be recompressed. */
  @Nullable String unsupportedKind() {
    return Frame.unsupportedKind(frameMarker, precision);
  }

  private void inspect(int marker, int at) {
    int body = at + Segment.BODY;
    // Junk is passed only in what is very likely a JPEG, or a false signature could run into one.
    trusted |= ++segments > 1 || source.matches(body, "JFIF") || source.matches(body, "Exif");
    trusted |= marker == Marker.DQT;
    if (Marker.isFrame(marker) && frameMarker == 0) {
      frameMarker = marker;
      precision = source.u8(body);
    }
  }

  private int passJunk(int at) {
    int end = source.index(source.reach((long) at + JUNK_STEP));
    int passed = Markers.indexOfFf(source.array(), source.index(at + 1), end) - source.index(at);
    junk += passed;
    return at + passed;
  }
}
