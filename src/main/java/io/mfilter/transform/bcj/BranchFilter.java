package io.mfilter.transform.bcj;

import io.mfilter.format.executable.Machine;
import io.mfilter.io.Bytes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.ARM64Options;
import org.tukaani.xz.ARMOptions;
import org.tukaani.xz.ARMThumbOptions;
import org.tukaani.xz.FilterOptions;
import org.tukaani.xz.FinishableOutputStream;
import org.tukaani.xz.IA64Options;
import org.tukaani.xz.PowerPCOptions;
import org.tukaani.xz.RISCVOptions;
import org.tukaani.xz.SPARCOptions;
import org.tukaani.xz.UnsupportedOptionsException;
import org.tukaani.xz.X86Options;

/** The branch filters of XZ, applied to whole arrays. */
enum BranchFilter {
  X86(4, 1, "x86"),
  POWERPC(5, 4, "PowerPC"),
  IA64(6, 16, "IA-64"),
  ARM(7, 4, "ARM"),
  THUMB(8, 2, "Thumb"),
  SPARC(9, 4, "SPARC"),
  ARM64(10, 4, "ARM64"),
  RISCV(11, 2, "RISC-V"),
  /** XZ knows only big-endian PowerPC, so the words are turned round first. */
  POWERPC_SWAPPED(12, 4, "PowerPC");

  final int id;
  final int alignment;
  final String label;

  BranchFilter(int id, int alignment, String label) {
    this.id = id;
    this.alignment = alignment;
    this.label = label;
  }

  static @Nullable BranchFilter byId(int id) {
    for (BranchFilter filter : values()) {
      if (filter.id == id) {
        return filter;
      }
    }
    return null;
  }

  static @Nullable BranchFilter of(Machine machine) {
    return switch (machine) {
      case X86 -> X86;
      case ARM -> ARM;
      case ARM64 -> ARM64;
      case IA64 -> IA64;
      case SPARC -> SPARC;
      case POWERPC -> POWERPC;
      case POWERPC_LITTLE_ENDIAN -> POWERPC_SWAPPED;
      case RISCV -> RISCV;
      case OTHER -> null;
    };
  }

  /** Writes the filtered code to {@code out}, and leaves {@code code} in the same byte order. */
  void encode(byte[] code, int address, byte[] out, int offset) throws IOException {
    swapWords(code);
    try (OutputStream filter = options(address).getOutputStream(new Filler(out, offset))) {
      filter.write(code);
    }
  }

  byte[] decode(byte[] filtered, int offset, int length, int address) throws IOException {
    byte[] code = new byte[length];
    try (InputStream filter =
        options(address).getInputStream(new ByteArrayInputStream(filtered, offset, length))) {
      filter.readNBytes(code, 0, length);
    }
    swapWords(code);
    return code;
  }

  private void swapWords(byte[] code) {
    if (this == POWERPC_SWAPPED) {
      for (int at = 0; at <= code.length - 4; at += 4) {
        Bytes.put32be(code, at, Bytes.i32le(code, at));
      }
    }
  }

  private FilterOptions options(int address) throws UnsupportedOptionsException {
    return switch (this) {
      case X86 -> startingAt(new X86Options(), o -> o.setStartOffset(address));
      case POWERPC, POWERPC_SWAPPED ->
          startingAt(new PowerPCOptions(), o -> o.setStartOffset(address));
      case IA64 -> startingAt(new IA64Options(), o -> o.setStartOffset(address));
      case ARM -> startingAt(new ARMOptions(), o -> o.setStartOffset(address));
      case THUMB -> startingAt(new ARMThumbOptions(), o -> o.setStartOffset(address));
      case SPARC -> startingAt(new SPARCOptions(), o -> o.setStartOffset(address));
      case ARM64 -> startingAt(new ARM64Options(), o -> o.setStartOffset(address));
      case RISCV -> startingAt(new RISCVOptions(), o -> o.setStartOffset(address));
    };
  }

  /** The class that declares {@code setStartOffset} is not public, so each subclass is named. */
  private static <T extends FilterOptions> T startingAt(T options, Setter<T> setter)
      throws UnsupportedOptionsException {
    setter.apply(options);
    return options;
  }

  private interface Setter<T> {
    void apply(T options) throws UnsupportedOptionsException;
  }

  private static final class Filler extends FinishableOutputStream {
    private final byte[] array;
    private int at;

    Filler(byte[] array, int at) {
      this.array = array;
      this.at = at;
    }

    @Override
    public void write(int value) {
      array[at++] = (byte) value;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      System.arraycopy(bytes, offset, array, at, length);
      at += length;
    }
  }
}
