package io.mfilter.codec.brunsli;

import io.mfilter.codec.jpeg.Component;
import io.mfilter.codec.jpeg.Frame;
import io.mfilter.codec.jpeg.Jpeg;
import io.mfilter.codec.jpeg.JpegWriter;
import io.mfilter.error.CorruptDataException;
import io.mfilter.io.ByteReader;
import io.mfilter.io.MemoryBudget;
import java.io.IOException;
import java.util.Arrays;

/** Reads Brunsli files. */
public final class BrunsliDecoder {
  /** The largest decoding tables, and the adaptive estimates. */
  private static final int TABLE_MEMORY = 3 << 18;

  private BrunsliDecoder() {}

  /** Whether the bytes start with the format's signature. */
  public static boolean matches(byte[] data, int offset, int length) {
    byte[] signature = Sections.signature();
    return length >= signature.length
        && Arrays.equals(data, offset, offset + signature.length, signature, 0, signature.length);
  }

  /** Returns the JPEG that a file of any version stands for. */
  public static byte[] restore(byte[] data, MemoryBudget budget) throws IOException {
    Fields file = open(data, 0, data.length);
    Header header = Header.read(file.section(Sections.HEADER));
    Reservation memory = new Reservation(budget);
    if (header.version() == Header.WRAPPING_VERSION) {
      ByteReader original = file.section(Sections.ORIGINAL);
      memory.add(original.remaining());
      return original.bytes(original.remaining());
    }
    Jpeg jpeg = decode(file, header, memory);
    ReservedOutput out = new ReservedOutput(memory, data.length + data.length / 2L);
    JpegWriter.write(jpeg, out);
    return out.toByteArray();
  }

  /** Decodes a file of version 0 or 2. */
  public static Jpeg decode(byte[] data, int offset, int length, MemoryBudget budget)
      throws IOException {
    Fields file = open(data, offset, length);
    Header header = Header.read(file.section(Sections.HEADER));
    Refusal.unlessSound(header.version() != Header.WRAPPING_VERSION, "it holds no coefficients");
    return decode(file, header, new Reservation(budget));
  }

  private static Jpeg decode(Fields file, Header header, Reservation memory) throws IOException {
    StructureReader structure = new StructureReader(file, header, memory);
    Jpeg jpeg = structure.assemble();
    CoefficientDecoder decoder =
        new CoefficientDecoder(file.section(Sections.CODES), header.components());
    Frame frame = jpeg.frame();
    memory.add(frame.memory() + modelMemory(frame));
    frame.allocate();
    decoder.decode(file, structure.planesOf(frame), frame.mcusHigh(), header.legacyContexts());
    return jpeg;
  }

  private static Fields open(byte[] data, int offset, int length) throws CorruptDataException {
    if (!matches(data, offset, length)) {
      throw new CorruptDataException("not a Brunsli file");
    }
    return new Fields(new ByteReader(data, offset, length, Refusal.SUBJECT));
  }

  /** What the models need in either direction: tables, three rows of blocks, a bit per block. */
  static long modelMemory(Frame frame) {
    long bytes = TABLE_MEMORY + frame.blockCount() / 8;
    for (Component component : frame.components()) {
      bytes += 400L * component.blocksWide();
    }
    return bytes;
  }
}
