package io.mfilter.stream;

import io.mfilter.spi.Piece;
import io.mfilter.spi.Region;
import java.io.IOException;

/** Takes what a scanner finds. Every byte arrives once and in order, as plain or in a piece. */
interface Findings {
  void plain(byte[] bytes) throws IOException;

  void piece(Claim claim, long position, byte[] bytes, Piece.Encoder encoder) throws IOException;

  /** Follows the last piece of a region. */
  void regionEnd(Claim claim) throws IOException;

  void declined(Claim claim, Region.Declined declined) throws IOException;

  void warning(String message) throws IOException;
}
