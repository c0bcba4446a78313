package io.mfilter.stream;

import io.mfilter.io.ByteReader;
import io.mfilter.io.ByteWriter;
import io.mfilter.io.Bytes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Takes streams apart, and builds ones with right checksums around any content. */
public final class Records {
  private Records() {}

  /** Returns the header, then each record. */
  static List<byte[]> split(byte[] stream) throws IOException {
    ByteReader in = new ByteReader(stream, "stream");
    List<byte[]> parts = new ArrayList<>(List.of(in.bytes(Format.HEADER_LENGTH)));
    while (in.remaining() > 0) {
      int start = in.skip(1);
      in.skip(in.varint() + Integer.BYTES);
      parts.add(Arrays.copyOfRange(stream, start, in.position()));
    }
    return parts;
  }

  /** Returns a header and one coded record, with no end. */
  static byte[] coded(ByteWriter body) {
    byte[] header = new ByteWriter().bytes(Format.MAGIC).u8(Format.VERSION).u8(20).toByteArray();
    int checksum = Format.chain(Format.checksum(header), Format.CODED, body.toByteArray());
    ByteWriter stream = new ByteWriter().bytes(header).u8(Format.CODED).varint(body.size());
    return stream.i32le(checksum).bytes(body.toByteArray()).toByteArray();
  }

  /** Returns a copy with the checksums of as many records as can be told apart made right. */
  public static byte[] resealed(byte[] damaged) {
    byte[] stream = damaged.clone();
    ByteReader in = new ByteReader(stream, "stream");
    try {
      int chain = Format.checksum(in.bytes(Format.HEADER_LENGTH));
      while (in.remaining() > 0) {
        int type = in.u8();
        long length = in.varint();
        int checksumAt = in.skip(Integer.BYTES);
        chain = Format.chain(chain, type, in.bytes(length));
        Bytes.put32le(stream, checksumAt, chain);
      }
    } catch (IOException e) {
      // The rest is no record.
    }
    return stream;
  }
}
