package io.mfilter.stream;

import io.mfilter.error.MemoryLimitException;
import io.mfilter.io.ByteReader;
import io.mfilter.spi.Texture;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Reads the tree of frames in one record, and refuses it before it outgrows the memory limit. */
final class FrameParser {
  private final ByteReader in;
  private final PayloadStore store;
  private final long memoryLimit;
  private long footprint;

  private FrameParser(ByteReader in, PayloadStore store, long memoryLimit) {
    this.in = in;
    this.store = store;
    this.memoryLimit = memoryLimit;
    this.footprint = store.size();
  }

  static Frame parse(ByteReader in, PayloadStore store, long memoryLimit) throws IOException {
    Frame frame = new FrameParser(in, store, memoryLimit).frame(0);
    in.expectEnd();
    return frame;
  }

  private Frame frame(int depth) throws IOException {
    int nameLength = in.varint("name length", 0, Format.MAX_NAME_LENGTH);
    if (nameLength == 0) {
      return new Frame.Plain(in.bytes(length()));
    }
    String name = new String(in.bytes(nameLength), StandardCharsets.ISO_8859_1);
    if (!Format.isTransformName(name)) {
      throw in.corrupt("a transform's name has other characters than a-z 0-9 . - _");
    }
    if (depth > Limits.MAX_DEPTH) {
      throw in.corrupt("frames are nested too deeply");
    }
    int length = length();
    int checksum = in.i32le();
    byte[] payload = payload();
    List<Frame> inner = new ArrayList<>();
    long innerLength = 0;
    for (long left = in.varint(); left > 0; left--) {
      Frame frame = frame(depth + 1);
      inner.add(frame);
      innerLength += frame.length();
    }
    if (innerLength > Limits.MAX_PIECE) {
      throw in.corrupt("the inner frames are too long");
    }
    return new Frame.Coded(name, length, checksum, payload, Texture.GENERAL, inner);
  }

  private int length() throws IOException {
    int length = in.varint("frame length", 1, Limits.MAX_PIECE);
    footprint += Limits.OBJECT_OVERHEAD + length;
    if (footprint > memoryLimit) {
      throw new MemoryLimitException(footprint, memoryLimit);
    }
    return length;
  }

  private byte[] payload() throws IOException {
    long number = in.varint();
    byte[] payload = number == 0 ? in.sizedBytes() : store.get(number);
    if (payload == null) {
      throw in.corrupt("payload " + number + " is not in the store");
    }
    return payload;
  }
}
