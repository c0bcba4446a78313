package io.mfilter.codec.lepton;

import io.mfilter.codec.jpeg.Frame;
import io.mfilter.codec.jpeg.Jpeg;
import io.mfilter.codec.jpeg.JpegReader;
import io.mfilter.io.MemoryBudget;
import io.mfilter.io.TaskRunner;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;

/** Turns a JPEG into a Lepton file of version 1, the one that both reference decoders read. */
public final class LeptonEncoder {
  private LeptonEncoder() {}

  /** Returns the memory for encoding and for decoding again, besides the picture and its bytes. */
  public static long memory(Frame frame, int length) {
    return LeptonFile.memory(length, length)
        + Split.segmentsFor(length) * SegmentCoder.memory(frame);
  }

  /**
   * Returns the .lep file for a JPEG file, which may be cut off.
   *
   * @throws io.mfilter.error.UnsupportedDataException if the format cannot hold it
   */
  public static byte[] encodeFile(byte[] data, MemoryBudget budget, TaskRunner tasks)
      throws IOException {
    JpegReader reader = new JpegReader(data, 0, data.length);
    budget.reserve(reader.frame().memory() + data.length + memory(reader.frame(), data.length));
    return encode(reader.read(), data, true, tasks);
  }

  /**
   * Returns a payload for the filter: a .lep file whose headers are left to the compressor that
   * follows.
   *
   * @param jpeg what a reader made of {@code data}; coefficients that follow a flaw may be cleared
   * @throws io.mfilter.error.UnsupportedDataException if the format cannot hold it
   */
  public static byte[] encode(Jpeg jpeg, byte[] data, TaskRunner tasks) throws IOException {
    return encode(jpeg, data, false, tasks);
  }

  private static byte[] encode(Jpeg jpeg, byte[] data, boolean deflate, TaskRunner tasks)
      throws IOException {
    Restrictions.require(data.length <= Restrictions.MAX_LENGTH, "a JPEG of more than 128 MiB");
    SoundPart part = new SoundPart(jpeg, data);
    Sections sections = part.sections;
    List<Plane> planes =
        Picture.planes(jpeg.frame(), Picture.quantisers(jpeg, true), sections.lastCodedBlocks);
    int mcuRows = Picture.codedMcuRows(planes);
    int rowsPerMcu = planes.get(0).rowsPerMcu;
    sections.handovers =
        part.singleScan
            ? Split.byBytes(jpeg.scans().get(0), part.codedLength, mcuRows, rowsPerMcu)
            : Split.byRows(part.codedLength, mcuRows, rowsPerMcu);
    List<byte[]> codes = encodeSegments(planes, sections.handovers, part.codedLength, tasks);
    byte[] plain = sections.toBytes(planes.size());
    byte[] packed = deflate ? HeaderCompression.deflate(plain) : HeaderCompression.store(plain);
    return LeptonFile.write(part.singleScan, data.length, plain.length, packed, codes);
  }

  private static List<byte[]> encodeSegments(
      List<Plane> planes, List<Handover> handovers, int codedLength, TaskRunner tasks)
      throws IOException {
    int rowsPerMcu = planes.get(0).rowsPerMcu;
    byte[][] codes = new byte[handovers.size()][];
    List<Callable<?>> segments = new ArrayList<>();
    for (int i = 0; i < codes.length; i++) {
      int segment = i;
      int first = handovers.get(i).firstRow() / rowsPerMcu;
      int end =
          i + 1 < codes.length
              ? handovers.get(i + 1).firstRow() / rowsPerMcu
              : Picture.codedMcuRows(planes);
      segments.add(
          () ->
              codes[segment] =
                  SegmentCoder.encode(
                      planes, first, end, Arithmetic.NARROW, codedLength / codes.length));
    }
    tasks.runAll(segments);
    return Arrays.asList(codes);
  }
}
