package io.mfilter.transform.jpeg;

import io.mfilter.codec.jpeg.Marker;
import io.mfilter.codec.jpeg.Markers;
import io.mfilter.io.ByteSource;
import io.mfilter.io.Bytes;

/**
 * Finds the end of a JPEG from its first scan on. A file that is cut off runs into other data
 * unmarked, so it ends at the last byte that looked like part of a scan.
 */
final class ScanWalk {
  /** Coded data has an FF every few hundred bytes, unless the picture is flat. */
  private static final int LONGEST_USUAL_GAP = 8 << 10;

  /** The walk gives up this far past the last trusted byte, or after so many stray markers. */
  private static final int LONGEST_DOUBT = 2 << 20;

  private static final int MOST_STRAYS = 64;

  /** So many stuffed bytes or restart markers in a row show that the scan goes on. */
  private static final int PROOF = 16;

  private static final int LONGEST_ASCII = 32;

  private final ByteSource source;
  private final byte[] data;
  private final int base;
  private int readable;
  private boolean inputEnded;
  private int position;
  private int trusted;
  private int lastSign;
  private int signs = PROOF;
  private int strays;

  ScanWalk(ByteSource source, int scanStart) {
    this.source = source;
    data = source.array();
    base = source.index(0);
    position = scanStart;
    trust(scanStart);
  }

  /** Returns the length of the file. */
  int findEnd() {
    while (strays <= MOST_STRAYS && position - trusted <= LONGEST_DOUBT) {
      int end = searchEnd();
      if (position >= end) {
        return strays == 0 && position - trusted <= LONGEST_USUAL_GAP ? endOfNoise() : trusted;
      }
      position = Markers.indexOfFf(data, base + position, base + end) - base;
      if (position == end) {
        continue;
      }
      int marker = data[base + position + 1] & 0xFF;
      if (marker == 0 || Marker.isRestart(marker)) {
        passSignOfScan();
      } else if (!Markers.endsScan(data, base + position, base + readable)) {
        passStray(marker);
      } else if (marker == Marker.EOI) {
        if (strays <= Markers.STRAYS_BEFORE_END) {
          return position + 2;
        }
        passStray(marker);
      } else if (marker == Marker.SOI) {
        break;
      } else {
        position = Math.min(readable, position + 2 + Bytes.u16be(data, base + position + 2));
        trust(position);
      }
    }
    return trusted;
  }

  /** How far the walk has looked. */
  int position() {
    return position;
  }

  /** Where the input ends, the bytes since the last sign count unless they are text or padding. */
  private int endOfNoise() {
    int end = trusted;
    for (int at = trusted; at < readable && at - end < LONGEST_ASCII; at++) {
      end = data[base + at] < 0 ? at + 1 : end;
    }
    return end;
  }

  /** Returns how far markers can be judged, after reaching for more in growing steps. */
  private int searchEnd() {
    if (!inputEnded && position >= readable - Markers.LOOK_AHEAD) {
      long wanted = position + position / 2L + 2 * Markers.LOOK_AHEAD;
      readable = source.reach(wanted);
      inputEnded = readable < wanted;
    }
    return Math.min(readable - (inputEnded ? 1 : Markers.LOOK_AHEAD), trusted + LONGEST_DOUBT + 1);
  }

  private void passSignOfScan() {
    signs = position - lastSign > LONGEST_USUAL_GAP ? 1 : signs + 1;
    position += 2;
    lastSign = position;
    if (signs >= PROOF) {
      trust(position);
    }
  }

  private void passStray(int marker) {
    position++;
    if (marker != 0xFF) {
      strays++;
      signs = 0;
    }
  }

  private void trust(int end) {
    trusted = end;
    lastSign = end;
    signs = PROOF;
    strays = 0;
  }
}
