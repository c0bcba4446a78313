package io.mfilter.format.executable;

/** The instruction sets that there is a branch filter for, and one value for all others. */
public enum Machine {
  /** With 32 or 64 bits. */
  X86,
  /** With 32 bits: ARM or Thumb, which no header tells apart reliably. */
  ARM,
  ARM64,
  IA64,
  SPARC,
  POWERPC,
  POWERPC_LITTLE_ENDIAN,
  RISCV,
  OTHER
}
