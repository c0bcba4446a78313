package io.mfilter.fuzz;

import io.mfilter.io.ByteReader;
import io.mfilter.io.ByteWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterOutputStream;

/** A .lep file with its sections out of their zlib stream, where the fuzzer can change them. */
final class OpenLepton {
  private static final int FIXED_HEADER = 24;

  private OpenLepton() {}

  static byte[] open(byte[] lepton) throws IOException {
    return convert(lepton, false);
  }

  static byte[] close(byte[] open) throws IOException {
    return convert(open, true);
  }

  private static byte[] convert(byte[] file, boolean deflate) throws IOException {
    ByteReader in = new ByteReader(file, "fuzzer input");
    ByteWriter out = new ByteWriter().bytes(in.bytes(FIXED_HEADER));
    byte[] before = in.bytes(in.i32le());
    ByteArrayOutputStream after = new ByteArrayOutputStream();
    try (OutputStream zlib =
        deflate ? new DeflaterOutputStream(after) : new InflaterOutputStream(after)) {
      zlib.write(before);
    }
    out.i32le(after.size()).bytes(after.toByteArray());
    out.bytes(in.bytes(in.remaining() - Integer.BYTES));
    return out.i32le(out.size() + Integer.BYTES).toByteArray();
  }
}
