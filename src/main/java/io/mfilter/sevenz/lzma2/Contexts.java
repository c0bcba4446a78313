package io.mfilter.sevenz.lzma2;

/** What LZMA's probabilities depend on: its parameters lc, lp and pb. */
enum Contexts {
  /** LZMA's usual choice. */
  GENERAL(3, 0, 2),
  /** A residual says little about the next one, and has no alignment. */
  RESIDUALS(0, 0, 0);

  /** High bits of the previous byte that select a literal's probabilities. */
  final int previousBits;

  /** Low bits of the position that select a literal's probabilities. */
  final int literalPositionBits;

  /** Low bits of the position that select the probabilities of packet kinds and lengths. */
  final int positionBits;

  Contexts(int previousBits, int literalPositionBits, int positionBits) {
    this.previousBits = previousBits;
    this.literalPositionBits = literalPositionBits;
    this.positionBits = positionBits;
  }

  /** Returns the byte that announces these parameters in a chunk's header. */
  int propertiesByte() {
    return (positionBits * 5 + literalPositionBits) * 9 + previousBits;
  }
}
