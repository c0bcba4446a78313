package io.mfilter.format.executable;

import io.mfilter.io.ByteSource;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the section table of a Windows or UEFI program. */
final class PortableExecutable {
  private static final int HEADER_POINTER = 0x3C;
  private static final int MAX_STUB = 1 << 20;
  private static final int HEADER_LENGTH = 24;
  private static final int SECTION_LENGTH = 40;
  private static final int HOLDS_CODE = 0x20;
  private static final int EXECUTABLE = 0x2000_0000;

  private PortableExecutable() {}

  static @Nullable Executable parse(ByteSource file) {
    long header = file.has(HEADER_POINTER, 4) ? file.u32(HEADER_POINTER) : Long.MAX_VALUE;
    if (header > MAX_STUB || !file.matches(header, "PE\0\0") || !file.has(header, HEADER_LENGTH)) {
      return null;
    }
    int count = file.u16(header + 6);
    long table = header + HEADER_LENGTH + file.u16(header + 20);
    if (!file.has(table, (long) count * SECTION_LENGTH)) {
      return null;
    }
    List<Code> code = new ArrayList<>();
    for (long at = table; at < table + (long) count * SECTION_LENGTH; at += SECTION_LENGTH) {
      if ((file.i32(at + 36) & (HOLDS_CODE | EXECUTABLE)) != 0) {
        long loaded = file.u32(at + 8);
        long stored = file.u32(at + 16);
        long length = loaded == 0 ? stored : Math.min(loaded, stored);
        code.add(new Code(file.u32(at + 20), length, file.u32(at + 12)));
      }
    }
    return new Executable("PE", machine(file.u16(header + 4)), true, code, count);
  }

  private static Machine machine(int id) {
    return switch (id) {
      case 0x14C, 0x8664 -> Machine.X86;
      case 0x1C0, 0x1C2, 0x1C4 -> Machine.ARM;
      case 0xAA64, 0xA641, 0xA64E -> Machine.ARM64;
      case 0x200 -> Machine.IA64;
      case 0x1F0, 0x1F1 -> Machine.POWERPC_LITTLE_ENDIAN;
      case 0x1F2 -> Machine.POWERPC;
      case 0x5032, 0x5064 -> Machine.RISCV;
      default -> Machine.OTHER;
    };
  }
}
