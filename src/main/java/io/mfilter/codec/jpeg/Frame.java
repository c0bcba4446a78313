package io.mfilter.codec.jpeg;

import io.mfilter.error.UnsupportedDataException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The picture of a JPEG: its size and its components, which hold the coefficients. */
public final class Frame {
  /** The most components that a frame may have here. */
  public static final int MAX_COMPONENTS = 4;

  /** Where the height lies in a frame header's bytes. */
  static final int HEIGHT = Segment.BODY + 1;

  private static final int FIRST_COMPONENT = Segment.BODY + 6;
  private static final int MAX_BLOCKS = (Integer.MAX_VALUE >> 6) - 1;

  private final int marker;
  private final int width;
  private final int height;
  private final List<Component> components;
  private final int maxHorizontal;
  private final int maxVertical;

  /** Lays out the components, whose sampling factors must be 1 to 15, for a size in pixels. */
  public Frame(int marker, int width, int height, List<Component> components) {
    this.marker = marker;
    this.width = width;
    this.height = height;
    this.components = List.copyOf(components);
    int horizontal = 1;
    int vertical = 1;
    for (Component component : components) {
      horizontal = Math.max(horizontal, component.horizontal());
      vertical = Math.max(vertical, component.vertical());
    }
    maxHorizontal = horizontal;
    maxVertical = vertical;
    for (Component component : components) {
      component.layOut(this);
    }
  }

  /** Parses a frame header, taking {@code height} in place of the one that it states. */
  static Frame parse(Segment segment, int height) throws IOException {
    String unsupported = unsupportedKind(segment.marker(), segment.byteAt(Segment.BODY));
    if (unsupported != null) {
      throw new UnsupportedDataException(unsupported);
    }
    int width = segment.shortAt(HEIGHT + 2);
    int count = segment.byteAt(FIRST_COMPONENT - 1);
    segment.requireLength(FIRST_COMPONENT + 3 * count);
    if (width == 0 || height <= 0 || height > 0xFFFF || count == 0) {
      throw segment.malformed("describes an empty picture");
    }
    if (count > MAX_COMPONENTS) {
      throw new UnsupportedDataException("JPEG with " + count + " components");
    }
    List<Component> components = new ArrayList<>();
    for (int at = FIRST_COMPONENT; components.size() < count; at += 3) {
      int sampling = segment.byteAt(at + 1);
      if (sampling >> 4 == 0 || (sampling & 15) == 0) {
        throw segment.malformed("has a sampling factor of zero");
      }
      components.add(
          new Component(segment.byteAt(at), sampling >> 4, sampling & 15, segment.byteAt(at + 2)));
    }
    return new Frame(segment.marker(), width, height, components);
  }

  /** Names a frame's kind, from its marker and bits per sample, unless it can be read. */
  public static @Nullable String unsupportedKind(int marker, int precision) {
    if ((marker & 3) == 3) {
      return "lossless JPEG";
    } else if ((marker & 8) != 0) {
      return "arithmetic-coded JPEG";
    } else if ((marker & 4) != 0) {
      return "hierarchical JPEG";
    }
    return precision == 8 ? null : precision + "-bit JPEG";
  }

  /** Returns the header that describes this frame. */
  public Segment segment() throws IOException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    body.write(8);
    body.write(height >> 8);
    body.write(height);
    body.write(width >> 8);
    body.write(width);
    body.write(components.size());
    for (Component component : components) {
      body.write(component.id());
      body.write(component.horizontal() << 4 | component.vertical());
      body.write(component.quantSlot());
    }
    return Segment.of(marker, body.toByteArray());
  }

  /** The header's marker: baseline, extended or progressive. */
  public int marker() {
    return marker;
  }

  /** Whether the scans are progressive. */
  public boolean progressive() {
    return marker == Marker.SOF_PROGRESSIVE;
  }

  /** The width in pixels. */
  public int width() {
    return width;
  }

  /** The height in pixels. */
  public int height() {
    return height;
  }

  /** The components in the header's order. */
  public List<Component> components() {
    return components;
  }

  /** The largest horizontal sampling factor. */
  public int maxHorizontal() {
    return maxHorizontal;
  }

  /** The largest vertical sampling factor. */
  public int maxVertical() {
    return maxVertical;
  }

  /** MCUs in a row of an interleaved scan. */
  public int mcusWide() {
    return divideUp(width, 8 * maxHorizontal);
  }

  /** Rows of MCUs in an interleaved scan. */
  public int mcusHigh() {
    return divideUp(height, 8 * maxVertical);
  }

  /** The number of blocks in all components. */
  public long blockCount() {
    long blocks = 0;
    for (Component component : components) {
      blocks += component.blockCount();
    }
    return blocks;
  }

  /** The bytes to reserve for the coefficients and for reading or writing their scans. */
  public long memory() {
    return blockCount() * (64 * Short.BYTES + (progressive() ? Long.BYTES : 0));
  }

  /** Gives every component its coefficients, all zero. Reserve {@link #memory()} first. */
  public void allocate() throws IOException {
    for (Component component : components) {
      if (component.blockCount() > MAX_BLOCKS) {
        throw new UnsupportedDataException("JPEG too large: " + width + " x " + height);
      }
    }
    for (Component component : components) {
      component.setCoefficients(new short[component.blockCount() * 64]);
    }
  }

  static int divideUp(int value, int divisor) {
    return (value + divisor - 1) / divisor;
  }
}
