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
  private static final int MOST_LEADING_JUNK = 512;
  private static final int QUANT_TABLE_LENGTH = 65;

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
    int at = source.has(2, 1) && source.u8(2) != 0xFF ? passLeadingJunk() : 2;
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
    // Junk is passed only in what is very likely a JPEG, or a false signature could run into one.
    trusted |= ++segments > 1 || isUsualStart(at);
    if (Marker.isFrame(marker) && frameMarker == 0) {
      frameMarker = marker;
      precision = source.u8(at + Segment.BODY);
    }
  }

  /** Returns where a usual first segment starts shortly after the start marker, or -1. */
  private int passLeadingJunk() {
    int at = passJunk(2);
    for (; at < MOST_LEADING_JUNK && source.has(at, Segment.BODY); at = passJunk(at)) {
      if (isUsualStart(at)) {
        return at;
      } else if (source.u16(at) == (0xFF00 | Marker.SOI) || ++steps >= maxSteps) {
        break;
      }
    }
    return -1;
  }

  private boolean isUsualStart(int at) {
    return switch (source.u16(at) ^ 0xFF00) {
      case Marker.APP0 -> source.matches(at + Segment.BODY, "JFIF");
      case Marker.APP0 + 1 -> source.matches(at + Segment.BODY, "Exif");
      case Marker.DQT -> source.u8(at + 2) <= 1 && source.u16(at + 2) % QUANT_TABLE_LENGTH == 2;
      default -> false;
    };
  }

  private int passJunk(int at) {
    int end = source.index(source.reach((long) at + JUNK_STEP));
    int passed = Markers.indexOfFf(source.array(), source.index(at + 1), end) - source.index(at);
    junk += passed;
    return at + passed;
  }
}
