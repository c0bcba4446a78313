package io.mfilter.codec.predict;

import io.mfilter.error.CorruptDataException;
import io.mfilter.io.ByteReader;
import io.mfilter.io.ByteWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Some rows of a picture, seen as planes of one size. Bytes that hold no sample of a plane, such as
 * padding or the odd last row of a mosaic, are "spare" and are kept as they are.
 *
 * @param stacked how many equal parts the rows fall into, each with colours of its own
 * @param mosaic whether the single field is a sensor's 2 by 2 pattern, and so four planes
 */
public record Band(RowLayout layout, int rows, int stacked, boolean mosaic) {
  /** The longest band in bytes. */
  public static final int MAX_LENGTH = 16 << 20;

  /** Returns the length of the rows in bytes. */
  public int length() {
    return rows * layout.stride();
  }

  /** Returns the samples in a line of a plane. */
  public int width() {
    return layout.width() / period();
  }

  /** Returns the lines in a plane. */
  public int height() {
    return rows / stacked / period();
  }

  /** Returns the number of planes. */
  public int planeCount() {
    return layout.fields().size() * stacked * period() * period();
  }

  /** Returns the number of samples in all planes. */
  public long samples() {
    return (long) planeCount() * width() * height();
  }

  /** Returns planes of zeros, for a decoder to fill. */
  public List<Plane> newPlanes() {
    List<Plane> planes = new ArrayList<>();
    for (int i = 0; i < planeCount(); i++) {
      planes.add(new Plane(width(), height(), layout.fields().get(i % layout.fields().size())));
    }
    return planes;
  }

  /** Returns the planes of the rows, and appends the spare bytes. */
  public List<Plane> split(byte[] bytes, ByteWriter spare) {
    List<Plane> planes = newPlanes();
    List<Field> fields = fields();
    int stride = layout.stride();
    int filled = filledBytes();
    byte[] row = new byte[stride + Field.SLACK];
    for (int y = 0; y < usedRows(); y++) {
      layout.packing().straighten(bytes, y * stride, stride, row);
      int from = lineOf(y) * width();
      int plane = partOf(y) * fields.size();
      for (Field field : fields) {
        field.read(row, planes.get(plane++).samples(), from, from + width());
      }
      spare.bytes(row, filled, stride - filled);
    }
    spare.bytes(bytes, usedRows() * stride, length() - usedRows() * stride);
    return planes;
  }

  /** Undoes {@link #split}. */
  public byte[] join(List<Plane> planes, ByteReader spare) throws CorruptDataException {
    byte[] bytes = new byte[length()];
    List<Field> fields = fields();
    int stride = layout.stride();
    int filled = filledBytes();
    byte[] row = new byte[stride + Field.SLACK];
    for (int y = 0; y < usedRows(); y++) {
      Arrays.fill(row, 0, filled, (byte) 0);
      System.arraycopy(spare.array(), spare.skip(stride - filled), row, filled, stride - filled);
      int from = lineOf(y) * width();
      int plane = partOf(y) * fields.size();
      for (Field field : fields) {
        field.write(planes.get(plane++).samples(), from, from + width(), row);
      }
      layout.packing().store(row, bytes, y * stride, stride);
    }
    int used = usedRows() * stride;
    System.arraycopy(spare.array(), spare.skip(length() - used), bytes, used, length() - used);
    return bytes;
  }

  /** Writes what {@link #read} reads. */
  public void write(ByteWriter out) {
    layout.write(out);
    out.varint(rows).varint(stacked).varint(mosaic ? 1 : 0);
  }

  /** Reads a band that has at least one sample and at most {@link #MAX_LENGTH} bytes. */
  public static Band read(ByteReader in) throws CorruptDataException {
    RowLayout layout = RowLayout.read(in);
    int fields = layout.fields().size();
    int rows = in.varint("row count", 1, MAX_LENGTH / layout.stride());
    int stacked = in.varint("stack height", 1, RowLayout.MAX_FIELDS / fields);
    boolean mosaic = in.varint("mosaic flag", 0, fields * stacked == 1 ? 1 : 0) == 1;
    Band band = new Band(layout, rows, stacked, mosaic);
    if (band.samples() == 0) {
      throw in.corrupt("it has no samples");
    }
    return band;
  }

  private int period() {
    return mosaic ? 2 : 1;
  }

  private int usedRows() {
    return height() * stacked * period();
  }

  /** Returns how many bytes at the start of a straightened row hold nothing but samples. */
  private int filledBytes() {
    return width() * period() * layout.pixelBits() / Byte.SIZE;
  }

  private int lineOf(int row) {
    return mosaic ? row / 2 : row % height();
  }

  private int partOf(int row) {
    return mosaic ? row % 2 : row / height();
  }

  /** Returns a field for each plane that has samples in one row. */
  private List<Field> fields() {
    List<Field> fields = new ArrayList<>();
    int step = layout.pixelBits() * period();
    for (int first = 0; first < step; ) {
      int bits = layout.fields().get(fields.size() % layout.fields().size());
      int flip = layout.signed() ? 1 << (bits - 1) : 0;
      fields.add(new Field(first, step, bits, layout.packing().highFirst(), flip));
      first += bits;
    }
    return fields;
  }
}
