package io.mfilter.codec.jpeg;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Iterator;

/** Puts a JPEG file together again. */
public final class JpegWriter {
  private JpegWriter() {}

  /** Returns the file. */
  public static byte[] toBytes(Jpeg jpeg) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    write(jpeg, out);
    return out.toByteArray();
  }

  /** Writes the file, in many small writes. */
  public static void write(Jpeg jpeg, OutputStream out) throws IOException {
    long[][] nonZero = nonZeroMasks(jpeg.frame());
    Padding.Cursor padding = jpeg.padding().new Cursor();
    Iterator<Scan> scans = jpeg.scans().iterator();
    for (Segment segment : jpeg.segments()) {
      out.write(segment.bytes());
      if (segment.marker() == Marker.SOS) {
        Scan scan = scans.next();
        ScanWriter writer = new ScanWriter(scan, padding, nonZero, out);
        writer.followMarks();
        for (Stretch stretch : scan.stretches()) {
          out.write(stretch.gap());
          writer.write(stretch);
        }
      }
    }
  }

  /** Progressive scans visit a block many times, so its zeros are looked for only once. */
  private static long[][] nonZeroMasks(Frame frame) {
    long[][] masks = new long[frame.components().size()][];
    for (int i = 0; i < masks.length; i++) {
      Component component = frame.components().get(i);
      masks[i] = new long[frame.progressive() ? component.blockCount() : 0];
      new NonZeroMasks().find(component.coefficients(), 0, masks[i]);
    }
    return masks;
  }
}
