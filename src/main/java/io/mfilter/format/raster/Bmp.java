package io.mfilter.format.raster;

import io.mfilter.codec.predict.Packing;
import io.mfilter.codec.predict.RowLayout;
import io.mfilter.format.raster.Picture.Refused;
import io.mfilter.format.raster.Picture.Rows;
import io.mfilter.io.ByteSource;
import java.util.List;

/** Reads the headers of Windows and OS/2 bitmaps. */
public final class Bmp {
  /** The first bytes of every file. */
  public static final String SIGNATURE = "BM";

  private static final String FORMAT = "BMP";
  private static final int FILE_HEADER = 14;
  private static final int CORE_HEADER = 12;
  private static final int INFO_HEADER = 40;
  private static final int OS2_HEADER = 64;
  private static final int MASKS = FILE_HEADER + INFO_HEADER;

  /** Room for a palette and a colour profile. */
  private static final int MAX_PIXEL_OFFSET = 16 << 20;

  private static final int PLAIN = 0;
  private static final int MASKED = 3;
  private static final int MASKED_WITH_ALPHA = 6;

  private Bmp() {}

  /** Returns the picture that starts with the signature, or none if its header is not sound. */
  public static List<Picture> parse(ByteSource file) {
    if (!file.has(0, MASKS + 4 * Integer.BYTES)) {
      return List.of();
    }
    int header = file.i32(FILE_HEADER);
    long offset = file.u32(10);
    if (!isHeaderSize(header) || offset < FILE_HEADER + header || offset > MAX_PIXEL_OFFSET) {
      return List.of();
    }
    boolean core = header == CORE_HEADER;
    int width = core ? file.u16(18) : file.i32(18);
    long height = core ? file.u16(20) : Math.abs((long) file.i32(22));
    int planes = file.u16(core ? 22 : 26);
    int depth = file.u16(core ? 24 : 28);
    int compression = header < 20 ? PLAIN : file.i32(30);
    if (width < 1 || height < 1 || planes != 1 || !isDepth(depth, compression)) {
      return List.of();
    }
    boolean masked =
        (compression == MASKED || compression == MASKED_WITH_ALPHA)
            && header != OS2_HEADER
            && (depth == 16 || depth == 32);
    long stride = ((long) width * depth + 31) / 32 * 4;
    if (compression != PLAIN && !masked) {
      return refuse(file, offset, Refused.COMPRESSED);
    } else if (depth < Byte.SIZE) {
      return refuse(file, offset, Refused.SHALLOW);
    } else if (stride > RowLayout.MAX_STRIDE) {
      return refuse(file, offset, Refused.TOO_WIDE);
    }
    List<Integer> fields =
        masked
            ? BitFields.of(depth, file.i32(MASKS), file.i32(MASKS + 4), file.i32(MASKS + 8))
            : BitFields.usual(depth);
    RowLayout layout = new RowLayout(width, fields, Packing.LOW_FIRST, false, (int) stride);
    return List.of(new Rows(FORMAT, List.of(layout), offset, height));
  }

  private static boolean isHeaderSize(int size) {
    return size == CORE_HEADER
        || size == 108
        || size == 124
        || (size >= 16 && size <= OS2_HEADER && size % 4 == 0);
  }

  private static boolean isDepth(int depth, int compression) {
    return switch (depth) {
      case 1, 2, 4, 8, 16, 24, 32, 64 -> true;
      default -> depth == 0 && compression != PLAIN;
    };
  }

  private static List<Picture> refuse(ByteSource file, long offset, String reason) {
    return List.of(new Refused(FORMAT, offset, Math.max(file.u32(2) - offset, 0), reason));
  }
}
