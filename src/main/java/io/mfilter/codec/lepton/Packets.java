package io.mfilter.codec.lepton;

import io.mfilter.error.CorruptDataException;
import io.mfilter.io.ByteReader;
import io.mfilter.io.ByteWriter;
import java.util.ArrayList;
import java.util.List;

/** Interleaves the segments' codes in packets, and takes them apart again. */
final class Packets {
  /** A packet names its segment in four bits. */
  static final int MAX_SEGMENTS = 16;

  private static final int LONGEST = 1 << 16;
  private static final int LONGEST_CLASS = 3;
  private static final int END = 0xFF;
  private static final int END_SUFFIX = 0xFEFF;

  private Packets() {}

  static void write(List<byte[]> codes, ByteWriter out) {
    int longestCode = 0;
    for (byte[] code : codes) {
      longestCode = Math.max(longestCode, code.length);
    }
    for (int at = 0; at < longestCode; at += LONGEST) {
      for (int segment = 0; segment < codes.size(); segment++) {
        byte[] code = codes.get(segment);
        int length = Math.min(LONGEST, code.length - at);
        if (length == LONGEST) {
          out.u8(LONGEST_CLASS << 4 | segment).bytes(code, at, length);
        } else if (length > 0) {
          out.u8(segment).u16le(length - 1).bytes(code, at, length);
        }
      }
    }
  }

  static List<byte[]> read(ByteReader in, int segments) throws CorruptDataException {
    if (segments < 1 || segments > MAX_SEGMENTS) {
      throw in.corrupt("it has " + segments + " segments");
    }
    List<ByteWriter> codes = new ArrayList<>();
    while (codes.size() < segments) {
      codes.add(new ByteWriter());
    }
    while (in.remaining() > 0) {
      int kind = in.u8();
      if (kind == END && in.u16be() == END_SUFFIX) {
        in.expectEnd();
        break;
      }
      int sizeClass = kind >> 4;
      if (sizeClass > LONGEST_CLASS || (kind & 15) >= segments) {
        throw in.corrupt("a packet belongs to no segment");
      }
      int length = sizeClass == 0 ? in.u16le() + 1 : 1024 << 2 * sizeClass;
      codes.get(kind & 15).bytes(in.array(), in.skip(length), length);
    }
    List<byte[]> whole = new ArrayList<>();
    for (ByteWriter code : codes) {
      whole.add(code.toByteArray());
    }
    return whole;
  }
}
