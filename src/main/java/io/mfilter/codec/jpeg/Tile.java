package io.mfilter.codec.jpeg;

import io.mfilter.error.CorruptDataException;
import io.mfilter.error.UnsupportedDataException;
import io.mfilter.io.ByteReader;
import io.mfilter.io.ByteWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Some rows of a frame, as a plain baseline picture that any JPEG coder accepts. It has either all
 * components, or one alone as a grey picture.
 */
public final class Tile {
  /** Keeps the copy, and what a coder needs for it, small beside a huge frame. */
  private static final int MAX_BLOCKS = 1 << 19;

  private static final int MAX_SIDE = 0xFFFF;

  private final Frame frame;

  /** One more than the index of the only component, or 0 for all. */
  private final int plane;

  private final int firstRow;
  private final int rows;

  private Tile(Frame frame, int plane, int firstRow, int rows) {
    this.frame = frame;
    this.plane = plane;
    this.firstRow = firstRow;
    this.rows = rows;
  }

  /** Returns tiles that cover all rows that the scans reach. */
  public static List<Tile> cover(Jpeg jpeg) {
    Frame frame = jpeg.frame();
    int reached = rowsReached(jpeg);
    int blocksInRow = (int) (frame.blockCount() / frame.mcusHigh());
    int most = Math.min(Math.max(1, MAX_BLOCKS / blocksInRow), mostRows(frame));
    boolean together = canInterleave(frame);
    List<Tile> tiles = new ArrayList<>();
    for (int row = 0; row < reached; row += most) {
      for (int i = 0; i < (together ? 1 : frame.components().size()); i++) {
        tiles.add(new Tile(frame, together ? 0 : i + 1, row, Math.min(most, reached - row)));
      }
    }
    return tiles;
  }

  /** Reads what {@link #describe} wrote. */
  public static Tile read(ByteReader in, Frame frame) throws IOException {
    int plane = in.varint("tile component", 0, frame.components().size());
    int firstRow = in.varint("tile row", 0, frame.mcusHigh() - 1);
    return new Tile(
        frame, plane, firstRow, in.varint("tile height", 1, frame.mcusHigh() - firstRow));
  }

  /** Writes where the tile lies. */
  public void describe(ByteWriter out) {
    out.varint(plane).varint(firstRow).varint(rows);
  }

  /** The bytes that {@link #cutOut} allocates. */
  public long memory() {
    return frame.blockCount() / frame.mcusHigh() * rows * 64 * Short.BYTES;
  }

  /** Copies the tile into a regular picture, and writes the values that do not fit into one. */
  public Jpeg cutOut(ByteWriter outliers) throws IOException {
    List<Component> sources = sources();
    Component first = sources.get(0);
    if (plane > 0 && first.blocksWide() * 8 > MAX_SIDE + 1) {
      throw new UnsupportedDataException("JPEG too wide for its sampling");
    }
    int width = plane > 0 ? Math.min(MAX_SIDE, first.blocksWide() * 8) : frame.width();
    int height = rows * 8 * (plane > 0 ? first.vertical() : frame.maxVertical());
    Jpeg picture = BaselinePicture.empty(width, height, sources);
    for (int i = 0; i < sources.size(); i++) {
      short[] copy = picture.frame().components().get(i).coefficients();
      System.arraycopy(sources.get(i).coefficients(), start(sources.get(i)), copy, 0, copy.length);
      Outliers.remove(copy, outliers);
    }
    BaselinePicture.measure(picture);
    return picture;
  }

  /** Copies the coefficients of a picture from {@link #cutOut} back into the frame. */
  public void pasteIn(Frame picture, ByteReader outliers) throws IOException {
    List<Component> targets = sources();
    for (int i = 0; i < targets.size(); i++) {
      Component target = targets.get(i);
      if (picture.components().size() != targets.size()
          || picture.components().get(i).blocksWide() != target.blocksWide()
          || picture.components().get(i).blocksHigh() != rows * target.vertical()) {
        throw new CorruptDataException("JPEG tile has the wrong size");
      }
      short[] copy = picture.components().get(i).coefficients();
      Outliers.restore(copy, outliers);
      System.arraycopy(copy, 0, target.coefficients(), start(target), copy.length);
    }
  }

  private List<Component> sources() {
    return plane == 0 ? frame.components() : List.of(frame.components().get(plane - 1));
  }

  private int start(Component component) {
    return firstRow * component.vertical() * component.blocksWide() * 64;
  }

  private static int mostRows(Frame frame) {
    return MAX_SIDE / (8 * frame.maxVertical());
  }

  private static boolean canInterleave(Frame frame) {
    for (Component component : frame.components()) {
      if (frame.maxHorizontal() % component.horizontal() != 0
          || frame.maxVertical() % component.vertical() != 0) {
        return false;
      }
    }
    return frame.components().size() > 1;
  }

  /** Counts the rows of MCUs in which any stretch lies; a writer looks at no others. */
  private static int rowsReached(Jpeg jpeg) {
    int reached = 0;
    for (Scan scan : jpeg.scans()) {
      int unitRows = scan.interleaved() ? 1 : scan.components().get(0).component().vertical();
      for (Stretch stretch : scan.stretches()) {
        reached = Math.max(reached, Frame.divideUp(stretch.end(), scan.unitsWide() * unitRows));
      }
    }
    return reached;
  }
}
