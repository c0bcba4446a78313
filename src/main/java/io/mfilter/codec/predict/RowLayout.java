package io.mfilter.codec.predict;

import io.mfilter.error.CorruptDataException;
import io.mfilter.io.ByteReader;
import io.mfilter.io.ByteWriter;
import java.util.ArrayList;
import java.util.List;

/**
 * Where the samples lie in one row of a picture.
 *
 * @param width pixels in a row
 * @param fields the bits of each sample of a pixel, 1 to 16, in the order of the packing
 * @param signed whether samples are in two's complement
 * @param stride bytes in a row, with its padding
 */
public record RowLayout(
    int width, List<Integer> fields, Packing packing, boolean signed, int stride) {
  /** The widest field. Wider samples are described as several fields. */
  public static final int MAX_FIELD_BITS = 16;

  /** The most fields in a pixel, and the most planes in a band. */
  public static final int MAX_FIELDS = 1024;

  /** The longest row in bytes. */
  public static final int MAX_STRIDE = 8 << 20;

  public RowLayout {
    fields = List.copyOf(fields);
  }

  /** Returns the same fields in another packing. */
  public RowLayout packed(Packing other) {
    return new RowLayout(width, fields, other, signed, stride);
  }

  int pixelBits() {
    int bits = 0;
    for (int field : fields) {
      bits += field;
    }
    return bits;
  }

  void write(ByteWriter out) {
    out.varint(stride).varint(width).varint(packing.ordinal()).varint(signed ? 1 : 0);
    out.varint(fields.size());
    for (int field : fields) {
      out.varint(field);
    }
  }

  static RowLayout read(ByteReader in) throws CorruptDataException {
    int stride = in.varint("row length", 1, MAX_STRIDE);
    int width = in.varint("width", 1, stride);
    Packing packing = Packing.values()[in.varint("packing", 0, Packing.values().length - 1)];
    boolean signed = in.varint("sign flag", 0, 1) == 1;
    List<Integer> fields = new ArrayList<>();
    for (int left = in.varint("field count", 1, MAX_FIELDS); left > 0; left--) {
      fields.add(in.varint("field width", 1, MAX_FIELD_BITS));
    }
    RowLayout layout = new RowLayout(width, fields, packing, signed, stride);
    if ((long) width * layout.pixelBits() > (long) stride * Byte.SIZE) {
      throw in.corrupt("the pixels do not fit their row");
    }
    return layout;
  }
}
