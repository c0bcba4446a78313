package io.mfilter.transform.bcj;

import io.mfilter.io.Bytes;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Random;

/** Builds code full of calls, and the smallest headers that make a program of it. */
final class TestProgram {
  /** Where the code lies in each file. */
  static final int CODE_AT = 0x400;

  private static final int ADDRESS = 0x40_1000;
  private static final int DATA_LENGTH = 3000;

  private TestProgram() {}

  /** Code in which every 16 bytes begin with a call to one of a few functions. */
  static byte[] code(BranchFilter filter, int length) {
    byte[] code = new byte[length];
    Random random = new Random(length);
    for (int at = 0; at < length; at += 16) {
      putCall(filter, code, at, random.nextInt(16) * 256 - at);
    }
    return code;
  }

  private static void putCall(BranchFilter filter, byte[] code, int at, int distance) {
    int words = distance >> 2;
    switch (filter) {
      case X86 -> Bytes.put64le(code, at, 0xE8 | Integer.toUnsignedLong(distance - 5) << 8);
      case ARM -> Bytes.put32le(code, at, 0xEB00_0000 | (words - 2) & 0xFF_FFFF);
      case THUMB -> {
        int halves = (distance - 4) >> 1;
        Bytes.put32le(code, at, 0xF800_F000 | halves >> 11 & 0x7FF | (halves & 0x7FF) << 16);
      }
      case ARM64 -> Bytes.put32le(code, at, 0x9400_0000 | words & 0x3FF_FFFF);
      case SPARC -> Bytes.put32be(code, at, 0x4000_0000 | words & 0x3FFF_FFFF);
      case POWERPC -> Bytes.put32be(code, at, 0x4800_0001 | distance & 0x3FF_FFFC);
      case POWERPC_SWAPPED -> Bytes.put32le(code, at, 0x4800_0001 | distance & 0x3FF_FFFC);
      case RISCV -> {
        int high = distance & 0x8000_0000 | (distance & 0x7FE) << 20 | (distance & 0x800) << 9;
        Bytes.put32le(code, at, high | distance & 0xF_F000 | 0xEF);
      }
      case IA64 -> {
        long bundles = distance >> 4;
        long slot = 5L << 37 | (bundles & 0xF_FFFF) << 13 | (bundles >> 20 & 1) << 36;
        code[at] = 0x11;
        Bytes.put64le(code, at + 8, slot << 23);
      }
    }
  }

  private static ByteBuffer file(byte[] code, boolean bigEndian) {
    return ByteBuffer.allocate(CODE_AT + code.length + DATA_LENGTH)
        .order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
        .put(CODE_AT, code);
  }

  private static ByteBuffer words(ByteBuffer file, boolean wide, long... values) {
    for (long value : values) {
      if (wide) {
        file.putLong(value);
      } else {
        file.putInt((int) value);
      }
    }
    return file;
  }

  /** One segment holds the code and 1000 bytes of data; a section, if there are any, the code. */
  static byte[] elf(int machine, boolean wide, boolean bigEndian, boolean sections, byte[] code) {
    ByteBuffer file = file(code, bigEndian);
    int table = CODE_AT + code.length + 2000;
    int sectionLength = wide ? 64 : 40;
    file.put(
        new byte[] {0x7F, 'E', 'L', 'F', (byte) (wide ? 2 : 1), (byte) (bigEndian ? 2 : 1), 1});
    file.position(16).putShort((short) 2).putShort((short) machine).putInt(1);
    words(file, wide, ADDRESS, 64, sections ? table : 0).putInt(0).putShort((short) 64);
    file.putShort((short) (wide ? 56 : 32)).putShort((short) 1);
    file.putShort((short) sectionLength).putShort((short) (sections ? 2 : 0));
    file.position(64).putInt(1).putInt(5).position(wide ? 72 : 68);
    words(file, wide, CODE_AT, ADDRESS, ADDRESS, code.length + 1000, code.length + 1000).putInt(5);
    file.position(table + sectionLength).putInt(1).putInt(1);
    return words(file, wide, 6, ADDRESS, CODE_AT, code.length).array();
  }

  static byte[] pe(int machine, byte[] code) {
    ByteBuffer file = file(code, false).put(new byte[] {'M', 'Z'}).putInt(0x3C, 0x80);
    file.position(0x80).putInt(0x4550).putShort((short) machine).putShort((short) 2);
    file.putShort(0x94, (short) 224).position(0x98 + 224 + 8);
    words(file, false, code.length, 0x1000, code.length + 200, CODE_AT, 0, 0, 0, 0x6000_0020, 0, 0);
    words(file, false, 2500, 0x90_0000, 2500, CODE_AT + code.length + 200, 0, 0, 0, 0x4000_0040);
    return file.array();
  }

  static byte[] machO(int processor, boolean bigEndian, byte[] code) {
    boolean wide = processor >> 24 != 0;
    int commandLength = wide ? 72 + 80 : 56 + 68;
    ByteBuffer file = file(code, bigEndian);
    words(file, false, wide ? 0xFEEDFACF : 0xFEEDFACE, processor, 0, 2, 1, commandLength);
    words(file.position(wide ? 32 : 28), false, wide ? 0x19 : 1, commandLength);
    words(file.position(wide ? 32 + 72 + 32 : 28 + 56 + 32), wide, ADDRESS, code.length);
    return words(file, false, CODE_AT, 4, 0, 0, 0x8000_0400).array();
  }
}
