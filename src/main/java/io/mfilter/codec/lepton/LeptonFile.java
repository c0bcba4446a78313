package io.mfilter.codec.lepton;

import io.mfilter.error.CorruptDataException;
import io.mfilter.error.UnsupportedDataException;
import io.mfilter.io.ByteReader;
import io.mfilter.io.ByteWriter;
import io.mfilter.io.MemoryBudget;
import java.io.IOException;
import java.util.List;

/**
 * A Lepton file taken apart.
 *
 * @param codes the arithmetic code of each segment
 * @param hasHandovers false in the oldest files, whose hand-overs hold only a row
 */
record LeptonFile(
    Origin origin, int jpegLength, Sections sections, List<byte[]> codes, boolean hasHandovers) {
  static final int MAGIC = 0xCF84;

  private static final int ZLIB_VERSION = 1;
  private static final int ANS_VERSION = 3;
  private static final int LAST_VERSION = 4;
  private static final int MAX_JPEG_LENGTH = 1 << 30;

  /** Room for all that the sections hold besides bytes of the JPEG. */
  private static final int SECTIONS_OVERHEAD = 1 << 16;

  /** A bound for reading the sections and codes, and for putting the JPEG together. */
  static long memory(int fileLength, int jpegLength) {
    return 4L * fileLength + 4L * jpegLength + 4L * SECTIONS_OVERHEAD;
  }

  static LeptonFile read(byte[] data, int offset, int length, MemoryBudget budget)
      throws IOException {
    if (!LeptonDecoder.matches(data, offset, length)) {
      throw new CorruptDataException("not a Lepton file");
    }
    ByteReader in = new ByteReader(data, offset + 2, length - 2, "Lepton file");
    int version = in.u8();
    if (version < ZLIB_VERSION || version > LAST_VERSION || version == ANS_VERSION) {
      throw new UnsupportedDataException("Lepton version " + version + " is not supported");
    }
    // The kind of picture and the number of segments are stated again in the sections.
    in.skip(5);
    Origin origin = Origin.read(in);
    int jpegLength = in.i32le();
    ByteReader packedSections = in.slice(in.i32le());
    if (!Sections.readTag(in).equals("CMP") || jpegLength < 0 || jpegLength > MAX_JPEG_LENGTH) {
      throw in.corrupt("its header is not valid");
    }
    ByteReader packets = in.slice(in.remaining() - Integer.BYTES);
    if (in.i32le() != length) {
      throw in.corrupt("it is cut off, or something follows it");
    }
    budget.reserve(memory(length, jpegLength));
    byte[] expanded =
        HeaderCompression.expand(
            packedSections, version != ZLIB_VERSION, jpegLength + SECTIONS_OVERHEAD);
    Sections sections = Sections.read(new ByteReader(expanded, "Lepton file"));
    boolean hasHandovers = !sections.handovers.isEmpty();
    if (!hasHandovers) {
      for (int segment = packets.u8(); segment > 0; segment--) {
        sections.handovers.add(Handover.atRow(sections.handovers.isEmpty() ? 0 : packets.u16le()));
      }
    }
    return new LeptonFile(
        origin,
        jpegLength,
        sections,
        Packets.read(packets, sections.handovers.size()),
        hasHandovers);
  }

  /** Returns a file of version 1, given its sections before and after compression. */
  static byte[] write(
      boolean singleScan,
      int jpegLength,
      int sectionsLength,
      byte[] packedSections,
      List<byte[]> codes) {
    ByteWriter out = new ByteWriter(jpegLength);
    out.u16be(MAGIC).u8(ZLIB_VERSION).u8(singleScan ? 'Z' : 'X').i32le(codes.size());
    Origin.writeOurs(out, sectionsLength);
    out.i32le(jpegLength).i32le(packedSections.length).bytes(packedSections);
    Sections.writeTag(out, "CMP");
    Packets.write(codes, out);
    return out.i32le(out.size() + Integer.BYTES).toByteArray();
  }
}
