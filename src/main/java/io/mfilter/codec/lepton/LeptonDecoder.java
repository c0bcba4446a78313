package io.mfilter.codec.lepton;

import io.mfilter.codec.jpeg.Frame;
import io.mfilter.codec.jpeg.Jpeg;
import io.mfilter.error.CorruptDataException;
import io.mfilter.io.Bytes;
import io.mfilter.io.MemoryBudget;
import io.mfilter.io.TaskRunner;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;

/** Restores a JPEG from a Lepton file. */
public final class LeptonDecoder {
  private final LeptonFile file;
  private final Jpeg jpeg;
  private final TaskRunner tasks;
  private final List<Plane> planes;

  /** The first MCU row of each segment, and the end of the last. */
  private final int[] bounds;

  private LeptonDecoder(LeptonFile file, Jpeg jpeg, TaskRunner tasks) throws IOException {
    this.file = file;
    this.jpeg = jpeg;
    this.tasks = tasks;
    int[][] quantisers = Picture.quantisers(jpeg, file.origin().usesFirstQuantisers());
    planes = Picture.planes(jpeg.frame(), quantisers, file.sections().lastCodedBlocks);
    bounds = bounds(file.sections().handovers, planes);
  }

  /** Tells whether the bytes start like a Lepton file. */
  public static boolean matches(byte[] data, int offset, int length) {
    return length >= 2 && Bytes.u16be(data, offset) == LeptonFile.MAGIC;
  }

  /** Returns the JPEG's bytes. */
  public static byte[] decode(
      byte[] data, int offset, int length, MemoryBudget budget, TaskRunner tasks)
      throws IOException {
    LeptonFile file = LeptonFile.read(data, offset, length, budget);
    if (file.sections().prefix.length == file.jpegLength() && file.sections().tail.length == 0) {
      // This is how "lepton -permissive" stores a file that it cannot parse.
      return file.sections().prefix;
    }
    Jpeg jpeg = DecodersView.of(file.sections());
    Frame frame = jpeg.frame();
    budget.reserve(
        LeptonFile.memory(length, file.jpegLength())
            + frame.memory()
            + file.codes().size() * SegmentCoder.memory(frame));
    frame.allocate();
    return new LeptonDecoder(file, jpeg, tasks).decodeWithAnyArithmetic();
  }

  private static int[] bounds(List<Handover> handovers, List<Plane> planes)
      throws CorruptDataException {
    int rowsPerMcu = planes.get(0).rowsPerMcu;
    int end = Picture.codedMcuRows(planes);
    int[] bounds = new int[handovers.size() + 1];
    bounds[handovers.size()] = end;
    for (int i = handovers.size() - 1; i >= 0; i--) {
      int row = Math.min(handovers.get(i).firstRow(), end * rowsPerMcu);
      bounds[i] = row / rowsPerMcu;
      if (row % rowsPerMcu != 0 || bounds[i] > bounds[i + 1]) {
        throw new CorruptDataException("damaged Lepton file: a segment starts in a wrong row");
      }
    }
    return bounds;
  }

  /** With the wrong arithmetic the model either stays in step, or soon reads impossible blocks. */
  private byte[] decodeWithAnyArithmetic() throws IOException {
    List<Arithmetic> arithmetics = file.origin().arithmetics();
    for (Arithmetic arithmetic : arithmetics.subList(0, arithmetics.size() - 1)) {
      try {
        return decodeWith(arithmetic);
      } catch (CorruptDataException outOfStep) {
        for (Plane plane : planes) {
          Arrays.fill(plane.coefficients, (short) 0);
        }
      }
    }
    return decodeWith(arithmetics.get(arithmetics.size() - 1));
  }

  private byte[] decodeWith(Arithmetic arithmetic) throws IOException {
    JpegAssembler assembler = new JpegAssembler(file, jpeg);
    List<Callable<?>> segments = new ArrayList<>();
    for (int i = 0; i < file.codes().size(); i++) {
      int segment = i;
      segments.add(
          () -> {
            SegmentCoder.decode(
                file.codes().get(segment),
                planes,
                bounds[segment],
                bounds[segment + 1],
                arithmetic);
            assembler.segmentDecoded(segment, bounds[segment], bounds[segment + 1]);
            return null;
          });
    }
    tasks.runAll(segments);
    return assembler.finish(tasks);
  }
}
