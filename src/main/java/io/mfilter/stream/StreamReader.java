package io.mfilter.stream;

import io.mfilter.error.CorruptDataException;
import io.mfilter.error.MemoryLimitException;
import io.mfilter.error.UnsupportedDataException;
import io.mfilter.io.ByteReader;
import io.mfilter.io.Bytes;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Reads and checks the records of a stream, and takes no byte past the last. */
final class StreamReader {
  /** Longer records are read in steps, so that a false length allocates little. */
  private static final int TRUSTED_LENGTH = 4 << 20;

  private static final int MAX_LENGTH_BYTES = 5;
  private static final int MAX_END_LENGTH = 9;

  private final InputStream in;
  private final Limits limits;
  private PayloadStore store = new PayloadStore(0);
  private long consumed;
  private long recordStart;
  private long total;
  private int chain;
  private boolean ended;

  StreamReader(InputStream in, Limits limits) {
    this.in = in;
    this.limits = limits;
  }

  boolean hasEnded() {
    return ended;
  }

  /** Returns the memory that stored payloads take. */
  long storeSize() {
    return store.size();
  }

  /** Returns the next frame, or null at a flush or the end. */
  @Nullable Frame next() throws IOException {
    if (consumed == 0) {
      readHeader();
    }
    while (true) {
      recordStart = consumed;
      int type = readByte();
      byte[] body = readBody(type);
      if (type != Format.PAYLOAD) {
        return interpret(type, body);
      }
      store.add(body);
      requireMemory(store.size());
    }
  }

  private @Nullable Frame interpret(int type, byte[] body) throws IOException {
    if (type == Format.FLUSH) {
      return null;
    }
    ByteReader fields = new ByteReader(body, "MFilter stream at byte " + recordStart);
    if (type == Format.END) {
      if (fields.varint() != total) {
        throw damaged("the stated total length is wrong");
      }
      fields.expectEnd();
      ended = true;
      return null;
    }
    Frame frame =
        type == Format.PLAIN
            ? new Frame.Plain(body)
            : FrameParser.parse(fields, store, limits.memory());
    total += frame.length();
    return frame;
  }

  private void readHeader() throws IOException {
    byte[] header = in.readNBytes(Format.HEADER_LENGTH);
    consumed = header.length;
    if (!Format.matches(header, header.length)) {
      throw new CorruptDataException(
          header.length == 0 ? "not an MFilter stream: it is empty" : "not an MFilter stream");
    }
    if (header.length < Format.HEADER_LENGTH) {
      throw cutOff();
    }
    int version = header[Format.MAGIC.length] & 0xFF;
    int storeLog = header[Format.MAGIC.length + 1] & 0xFF;
    if (version != Format.VERSION) {
      throw new UnsupportedDataException(
          "the stream is of MFilter format version "
              + version
              + ", and this release reads version "
              + Format.VERSION);
    }
    if (storeLog > Limits.MAX_STORE_LOG) {
      throw damaged("the payload store is too large");
    }
    store = new PayloadStore(1L << storeLog);
    chain = Format.checksum(header);
  }

  private byte[] readBody(int type) throws IOException {
    long length = readLength();
    boolean possible =
        switch (type) {
          case Format.PLAIN -> length > 0 && length <= Limits.MAX_PLAIN;
          case Format.CODED -> length <= Limits.MAX_RECORD;
          case Format.PAYLOAD -> store.canHold(length);
          case Format.FLUSH -> length == 0;
          case Format.END -> length <= MAX_END_LENGTH;
          default -> throw damaged("unknown record type " + type);
        };
    if (!possible) {
      throw damaged("impossible record length " + length);
    }
    if (length > limits.record()) {
      throw new MemoryLimitException(3 * length, limits.memory());
    }
    int stated = Bytes.i32le(readFully(Integer.BYTES), 0);
    byte[] body = readFully((int) length);
    chain = Format.chain(chain, type, body);
    if (chain != stated) {
      throw damaged("the checksum does not match");
    }
    return body;
  }

  private long readLength() throws IOException {
    long length = 0;
    for (int i = 0; i < MAX_LENGTH_BYTES; i++) {
      int next = readByte();
      length |= (long) (next & 0x7F) << 7 * i;
      if (next < 0x80) {
        return length;
      }
    }
    throw damaged("the record length does not end");
  }

  private int readByte() throws IOException {
    int next = in.read();
    if (next < 0) {
      throw cutOff();
    }
    consumed++;
    return next;
  }

  private byte[] readFully(int length) throws IOException {
    boolean trusted = length <= TRUSTED_LENGTH;
    byte[] bytes = trusted ? new byte[length] : in.readNBytes(length);
    int count = trusted ? in.readNBytes(bytes, 0, length) : bytes.length;
    consumed += count;
    if (count < length) {
      throw cutOff();
    }
    return bytes;
  }

  private void requireMemory(long bytes) throws MemoryLimitException {
    if (bytes > limits.memory()) {
      throw new MemoryLimitException(bytes, limits.memory());
    }
  }

  private CorruptDataException cutOff() {
    return new CorruptDataException("the MFilter stream is cut off after " + consumed + " bytes");
  }

  private CorruptDataException damaged(String problem) {
    return new CorruptDataException(
        "damaged MFilter stream at byte " + recordStart + ": " + problem);
  }
}
