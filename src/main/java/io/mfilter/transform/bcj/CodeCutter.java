package io.mfilter.transform.bcj;

import io.mfilter.format.tar.MemberEnd;
import io.mfilter.io.ByteSource;
import io.mfilter.spi.Piece;
import io.mfilter.spi.Region;
import io.mfilter.spi.Window;
import org.jspecify.annotations.Nullable;

/** Cuts code of any length into pieces, each of which knows its address. */
final class CodeCutter implements Region.Cutter {
  private static final int PIECE_LENGTH = 2 << 20;

  private final BranchFilter filter;
  private int address;
  private long remaining;

  CodeCutter(BranchFilter filter, int address, long length) {
    this.filter = filter;
    this.address = address;
    this.remaining = length;
  }

  @Override
  public @Nullable Piece next(Window window) {
    int most = Math.min(PIECE_LENGTH, Integer.highestOneBit(window.limit() / 2));
    int wanted = (int) Math.min(remaining, most);
    int length =
        MemberEnd.within(
            new ByteSource(window.array(), window.offset(), window.limit(), window::reach), wanted);
    if (length == 0) {
      return null;
    }
    Piece piece = new Piece(length, new CodeEncoder(filter, address));
    address += length;
    remaining = length < wanted ? 0 : remaining - length;
    return piece;
  }
}
