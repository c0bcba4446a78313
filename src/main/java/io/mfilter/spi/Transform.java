package io.mfilter.spi;

import java.io.IOException;
import java.util.List;

/**
 * Teaches the filter one kind of data: how to find it, rewrite it and restore it.
 *
 * <p>Transforms are found through {@link java.util.ServiceLoader}. One instance serves all streams
 * and threads. While encoding, its {@link Detector} finds {@link Region}s, each region is cut into
 * {@link Piece}s, and each piece is {@link Encoded} on its own and becomes one frame, which {@link
 * #decode} restores. Whatever fails along the way, the bytes pass through unchanged.
 *
 * @since 1.0
 */
public interface Transform {
  /**
   * Returns the id that streams store, and that therefore never changes: 1 to 64 of the characters
   * {@code a-z 0-9 . - _}. Names without a dot are kept for the built-in transforms.
   */
  String name();

  /** Returns the byte patterns at which {@link Detector#detect} is to be called. */
  List<Signature> signatures();

  /**
   * Returns a detector for one scan. This is called for every stream and every nested scan, so it
   * has to be cheap.
   *
   * @throws IOException if the settings ask for something that is not there, which fails the stream
   *     before it starts
   */
  Detector detector(Settings settings) throws IOException;

  /**
   * Restores one piece. The arrays belong to the callee, and their content is not to be trusted.
   *
   * @param payload as in {@link Encoded#payload}
   * @param inner as in {@link Encoded#inner}
   * @param length the length of the piece, which is known to fit the memory limit
   * @return exactly the piece's bytes
   */
  byte[] decode(byte[] payload, byte[] inner, int length, Context context) throws IOException;
}
