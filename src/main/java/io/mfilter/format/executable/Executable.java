package io.mfilter.format.executable;

import io.mfilter.io.ByteSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a program's headers say about its code.
 *
 * @param format "ELF", "PE" or "Mach-O"
 * @param linked false for an object file, whose calls have no targets yet
 * @param code in the order of the file, with neighbours joined
 * @param entriesRead how many table entries it took to find out
 */
public record Executable(
    String format, Machine machine, boolean linked, List<Code> code, int entriesRead) {
  /** The most padding between two sections that are taken as one. */
  private static final int MAX_GAP = 4096;

  /** Sorts and joins the code. */
  public Executable {
    code = joined(code);
  }

  /** Reads the headers at position 0, or returns null if they are not a program's. */
  public static @Nullable Executable parse(ByteSource file) {
    if (file.matches(0, "\177ELF")) {
      return Elf.parse(file);
    }
    return file.matches(0, "MZ") ? PortableExecutable.parse(file) : MachO.parse(file);
  }

  private static List<Code> joined(List<Code> sections) {
    List<Code> sorted = new ArrayList<>(sections);
    sorted.sort(Comparator.comparingLong(Code::offset));
    List<Code> joined = new ArrayList<>();
    for (Code next : sorted) {
      Code last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
      if (!next.isSound() || (last != null && next.offset() < last.end())) {
        continue;
      }
      if (last != null
          && next.offset() - last.end() <= MAX_GAP
          && next.address() - last.address() == next.offset() - last.offset()) {
        joined.set(
            joined.size() - 1, new Code(last.offset(), next.end() - last.offset(), last.address()));
      } else {
        joined.add(next);
      }
    }
    return List.copyOf(joined);
  }
}
