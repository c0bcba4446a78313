package io.mfilter.codec.lepton;

import io.mfilter.codec.jpeg.Frame;
import io.mfilter.codec.jpeg.Marker;
import io.mfilter.error.CorruptDataException;
import io.mfilter.error.UnsupportedDataException;
import io.mfilter.io.ByteReader;
import io.mfilter.io.ByteWriter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The compressed part of a Lepton file's header: all of the JPEG but its coefficients. */
final class Sections {
  private static final byte[] END_MARKER = {-1, (byte) Marker.EOI};
  private static final int TAG_LENGTH = 3;
  private static final int LAST_POSITION = 63;

  /** The JPEG's marker segments, back to back, without SOI and EOI. */
  byte[] markerSegments = {};

  int padPattern;

  /** Empty in the oldest files. */
  List<Handover> handovers = new ArrayList<>();

  /** For each scan, how many restart markers it has. Empty if none is left out. */
  int[] restartCounts = {};

  /** For each scan, how many more restart markers follow its last block. */
  byte[] strayRestarts = {};

  /** For each component, the last block that is coded. Empty if all are. */
  int[] lastCodedBlocks = {};

  /** Bytes that come before the JPEG. */
  byte[] prefix = {};

  /** Whether the file holds a slice from the middle of a scan, and so yields no headers. */
  boolean slice;

  /** The last bytes of the file, which are stored as they are. */
  byte[] tail = END_MARKER;

  static Sections read(ByteReader in) throws IOException {
    Sections sections = new Sections();
    if (!readTag(in).equals("HDR")) {
      throw in.corrupt("the JPEG headers are missing");
    }
    sections.markerSegments = in.bytes(in.i32le());
    while (in.remaining() > 0) {
      sections.readSection(readTag(in), in);
    }
    return sections;
  }

  static String readTag(ByteReader in) throws CorruptDataException {
    return new String(in.array(), in.skip(TAG_LENGTH), TAG_LENGTH, StandardCharsets.ISO_8859_1);
  }

  static ByteWriter writeTag(ByteWriter out, String tag) {
    return out.bytes(tag.getBytes(StandardCharsets.ISO_8859_1));
  }

  private void readSection(String tag, ByteReader in) throws IOException {
    switch (tag) {
      case "P0D" -> padPattern = in.u8();
      case "PAD" -> padPattern = in.u8() == 0 ? 0 : 0xFF;
      case "CRS" -> restartCounts = readNumbers(in, in.i32le());
      case "FRS" -> strayRestarts = in.bytes(in.i32le());
      case "EEE" -> {
        in.skip(3L * Integer.BYTES);
        lastCodedBlocks = readNumbers(in, Frame.MAX_COMPONENTS);
      }
      case "PGR", "PGE" -> {
        slice = tag.equals("PGR");
        prefix = in.bytes(in.i32le());
      }
      case "GRB" -> tail = in.bytes(in.i32le());
      case "CMP" -> in.skip(in.remaining());
      case "CNT", "SIZ" ->
          throw new UnsupportedDataException("Lepton file that holds several pictures");
      default -> {
        if (!tag.startsWith("HH")) {
          throw in.corrupt("it has an unknown section");
        }
        handovers.clear();
        while (handovers.size() < tag.charAt(2)) {
          handovers.add(Handover.read(in));
        }
      }
    }
  }

  private static int[] readNumbers(ByteReader in, int count) throws CorruptDataException {
    ByteReader slice = in.slice((long) count * Integer.BYTES);
    int[] numbers = new int[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = slice.i32le();
    }
    return numbers;
  }

  /** Writes the sections that this encoder uses. It leaves odd restart markers to the tail. */
  byte[] toBytes(int components) {
    ByteWriter out = new ByteWriter();
    writeTag(out, "HDR").i32le(markerSegments.length).bytes(markerSegments);
    writeTag(out, "P0D").u8(padPattern);
    writeTag(out, "HH").u8(handovers.size());
    for (Handover handover : handovers) {
      handover.write(out);
    }
    if (lastCodedBlocks.length > 0) {
      writeTag(out, "EEE").i32le(components - 1).i32le(LAST_POSITION).i32le(0);
      for (int block : lastCodedBlocks) {
        out.i32le(block);
      }
    }
    if (!Arrays.equals(tail, END_MARKER)) {
      writeTag(out, "GRB").i32le(tail.length).bytes(tail);
    }
    return out.toByteArray();
  }
}
