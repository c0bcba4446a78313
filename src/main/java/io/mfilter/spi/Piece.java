package io.mfilter.spi;

import io.mfilter.error.UnsupportedDataException;
import java.io.IOException;

/**
 * A part of a region that is encoded and decoded on its own, on any thread.
 *
 * @param length how many bytes of the input it takes, at least 1
 * @param encoder rewrites those bytes
 * @since 1.0
 */
public record Piece(int length, Encoder encoder) {
  /** Checks that the piece is not empty. */
  public Piece {
    if (length < 1) {
      throw new IllegalArgumentException("piece of " + length + " bytes");
    }
  }

  /** Rewrites a piece, as a function of its bytes and the settings alone. */
  @FunctionalInterface
  public interface Encoder {
    /**
     * Encodes a copy of the piece's bytes, which belongs to the callee.
     *
     * @throws UnsupportedDataException to decline, also where the following compressor would do
     *     better alone. The bytes are then scanned for other regions.
     */
    Encoded encode(byte[] bytes, Context context) throws IOException;
  }
}
