package io.mfilter.transform.delta;

import io.mfilter.error.CorruptDataException;
import io.mfilter.io.ByteReader;
import io.mfilter.io.ByteWriter;
import java.util.List;

/** The bytes between the strips of a band, which are taken out before prediction. */
record Gaps(List<Gap> gaps) {
  /**
   * One gap.
   *
   * @param at how many bytes of rows come before it
   */
  record Gap(int at, int length) {}

  /** Returns the rows alone, and appends where the gaps were and what they held. */
  byte[] remove(byte[] piece, ByteWriter side) {
    side.varint(gaps.size());
    if (gaps.isEmpty()) {
      return piece;
    }
    ByteWriter rows = new ByteWriter(piece.length);
    int from = 0;
    for (Gap gap : gaps) {
      int kept = gap.at() - rows.size();
      rows.bytes(piece, from, kept);
      side.varint(kept).varint(gap.length()).bytes(piece, from + kept, gap.length());
      from += kept + gap.length();
    }
    return rows.bytes(piece, from, piece.length - from).toByteArray();
  }

  /** Passes over what {@link #remove} appended, and returns a reader of just that. */
  static ByteReader skip(ByteReader side) throws CorruptDataException {
    int from = side.position();
    for (int left = side.varint("gap count", 0, side.remaining()); left > 0; left--) {
      side.varint();
      side.skip(side.varint());
    }
    return new ByteReader(side.array(), from, side.position() - from, BandDecoder.SUBJECT);
  }

  /** Undoes {@link #remove}. */
  static byte[] restore(byte[] rows, ByteReader side, int length) throws CorruptDataException {
    long count = side.varint();
    byte[] piece = rows;
    if (count > 0) {
      ByteWriter out = new ByteWriter(length);
      int from = 0;
      for (; count > 0; count--) {
        int kept = side.varint("distance to a gap", 0, rows.length - from);
        out.bytes(rows, from, kept).bytes(side.sizedBytes());
        from += kept;
      }
      piece = out.bytes(rows, from, rows.length - from).toByteArray();
    }
    if (piece.length != length) {
      throw side.corrupt("its rows make " + piece.length + " bytes, not " + length);
    }
    return piece;
  }
}
