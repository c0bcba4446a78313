package io.mfilter.codec.lepton;

/**
 * The two places where Lepton's builds differ: whether the difference of two pixels wraps at 16
 * bits before it is halved. It matters only for coefficients that no real picture has.
 *
 * @param wrapsOutgoing at a block's bottom and right, for the blocks that follow
 * @param wrapsIncoming at a block's top and left, for its own DC
 */
record Arithmetic(boolean wrapsOutgoing, boolean wrapsIncoming) {
  /** The vector builds of C++ Lepton, the Rust port, and this encoder. */
  static final Arithmetic NARROW = new Arithmetic(true, true);

  /** The first releases of the Rust port. */
  static final Arithmetic MIXED = new Arithmetic(false, true);

  /** The scalar build of C++ Lepton. */
  static final Arithmetic WIDE = new Arithmetic(false, false);
}
