package io.mfilter.format.audio;

import io.mfilter.io.ByteSource;
import java.nio.ByteOrder;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The ways in which containers write a chunk: an id, a size, the body, and padding. */
public enum ChunkStyle {
  RIFF(false, 4, 4, 2),
  /** AIFF and RIFX. */
  IFF(true, 4, 4, 2),
  /** An id is a GUID that starts with four letters, and a size includes the chunk's header. */
  WAVE64(false, 16, 8, 8),
  CAF(true, 4, 8, 1),
  DSDIFF(true, 4, 8, 2);

  /** The most chunks that are passed in search of one. */
  public static final int MAX_CHUNKS = 100;

  /** A larger size stands for an unknown one. */
  static final long MAX_SIZE = 1L << 56;

  private static final Set<String> SOUGHT = Set.of("fmt ", "data", "COMM", "SSND", "DSD ", "sm24");

  private final boolean bigEndian;
  private final int idLength;
  private final int sizeLength;
  private final int alignment;

  ChunkStyle(boolean bigEndian, int idLength, int sizeLength, int alignment) {
    this.bigEndian = bigEndian;
    this.idLength = idLength;
    this.sizeLength = sizeLength;
    this.alignment = alignment;
  }

  ByteOrder order() {
    return bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
  }

  /** Returns the chunk at a position, or null if the bytes there are no chunk's header. */
  @Nullable Chunk at(ByteSource source, long position) {
    int headerLength = idLength + sizeLength;
    if (!source.has(position, headerLength) || !(this == WAVE64 || isId(source, position))) {
      return null;
    }
    ByteSource file = source.order(order());
    long size = sizeLength == 4 ? file.u32(position + idLength) : file.i64(position + idLength);
    if (this == WAVE64) {
      size -= headerLength;
    }
    boolean unknown = size < 0 || size > MAX_SIZE || sizeLength == 4 && size == 0xFFFFFFFFL;
    return new Chunk(
        Chunk.idAt(file, position), position + headerLength, unknown ? AudioHeader.UNKNOWN : size);
  }

  /** Returns the chunk that follows another, or null. */
  public @Nullable Chunk after(ByteSource file, Chunk chunk) {
    return chunk.size() < 0 ? null : after(file, chunk.body() + chunk.size(), chunk.size());
  }

  /** Returns the chunk that follows a body of some size, whose padding may have been forgotten. */
  public @Nullable Chunk after(ByteSource file, long end, long size) {
    int padding = (int) (-size & alignment - 1);
    Chunk padded = at(file, end + padding);
    Chunk unpadded = padding == 0 ? null : at(file, end);
    return unpadded != null && (padded == null || SOUGHT.contains(unpadded.id()))
        ? unpadded
        : padded;
  }

  /** Returns the first chunk with an id, from a position on and before the next file, or null. */
  @Nullable Chunk find(ByteSource file, long position, String id) {
    Chunk chunk = at(file, position);
    for (int passed = 0; chunk != null && passed < MAX_CHUNKS; passed++) {
      if (chunk.id().equals(id)) {
        return chunk;
      }
      if (AudioHeader.MAGICS.contains(chunk.id())) {
        break;
      }
      chunk = isListOfSamples(file, chunk) ? at(file, chunk.body() + 4) : after(file, chunk);
    }
    return null;
  }

  private static boolean isListOfSamples(ByteSource file, Chunk chunk) {
    return chunk.id().equals("LIST")
        && (file.matches(chunk.body(), "wavl") || file.matches(chunk.body(), "sdta"));
  }

  private static boolean isId(ByteSource file, long position) {
    for (int i = 0; i < 4; i++) {
      int character = file.u8(position + i);
      if (character < ' ' || character > '~') {
        return false;
      }
    }
    return true;
  }
}
