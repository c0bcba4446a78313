package io.mfilter.format.audio;

import io.mfilter.io.ByteSource;
import java.nio.charset.StandardCharsets;

/**
 * One named part of a file.
 *
 * @param body the position just after its header
 * @param size the stated length of the body, or {@link AudioHeader#UNKNOWN}
 */
public record Chunk(String id, long body, long size) {
  static String idAt(ByteSource file, long position) {
    return new String(file.array(), file.index(position), 4, StandardCharsets.ISO_8859_1);
  }

  /** Tells whether this chunk has that id, and at least that many bytes can be read of it. */
  boolean holds(String wanted, int bytes, ByteSource file) {
    return id.equals(wanted) && size >= bytes && file.has(body, bytes);
  }

  /** Returns the size without some leading fields. */
  long sizeAfter(long fields) {
    return size == AudioHeader.UNKNOWN ? size : Math.max(0, size - fields);
  }
}
