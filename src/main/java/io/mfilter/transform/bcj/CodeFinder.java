package io.mfilter.transform.bcj;

import io.mfilter.format.executable.Code;
import io.mfilter.format.executable.Executable;
import io.mfilter.io.ByteSource;
import io.mfilter.spi.Detector;
import io.mfilter.spi.Region;
import io.mfilter.spi.Window;
import java.util.ArrayList;
import java.util.List;

/** Makes a region of each stretch of code in a program. */
final class CodeFinder implements Detector {
  /** Less code has too few calls to pay for a frame. */
  private static final int MIN_CODE = 2048;

  /** A real file has at least this many bytes for each entry in its tables. */
  private static final int BYTES_PER_ENTRY = 8;

  private static final int ENTRIES_IN_ADVANCE = 1 << 18;

  /** Limited by the bytes passed, since a flood of false headers could share one long table. */
  private long entriesRead;

  @Override
  public List<Region> detect(Window window) {
    if (entriesRead > ENTRIES_IN_ADVANCE + window.position() / BYTES_PER_ENTRY) {
      return List.of();
    }
    Executable program =
        Executable.parse(
            new ByteSource(window.array(), window.offset(), window.limit(), window::reach));
    if (program == null) {
      return List.of();
    }
    entriesRead += program.entriesRead();
    List<Region> regions = new ArrayList<>();
    for (Code code : program.code()) {
      if (code.length() >= MIN_CODE) {
        regions.add(region(program, code));
      }
    }
    return regions;
  }

  private static Region region(Executable program, Code code) {
    BranchFilter filter = BranchFilter.of(program.machine());
    if (filter == null) {
      return Region.declined(
          code.offset(), code.length(), program.format(), "there is no filter for its processor");
    }
    String format = program.format() + " " + filter.label;
    if (!program.linked()) {
      return Region.declined(
          code.offset(), code.length(), format, "calls in an object file have no targets yet");
    }
    int skipped = (int) -code.address() & (filter.alignment - 1);
    return new Region(
        code.offset() + skipped,
        format,
        new CodeCutter(filter, (int) code.address() + skipped, code.length() - skipped));
  }
}
