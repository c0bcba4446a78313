package io.mfilter.stream;

import io.mfilter.spi.Piece;
import io.mfilter.spi.Region;
import java.io.IOException;
import java.io.InputStream;

/** A scan that encodes nothing and only notes whether there is a piece. */
final class Survey implements Findings {
  private static final int READ_SIZE = 64 << 10;

  private boolean found;

  private Survey() {}

  static boolean findsPiece(Engine engine, InputStream in) throws IOException {
    Survey survey = new Survey();
    Feeder feeder = new Feeder(engine, survey);
    byte[] buffer = new byte[READ_SIZE];
    while (!survey.found) {
      int count = in.read(buffer);
      if (count < 0) {
        feeder.endFile();
        break;
      }
      feeder.write(buffer, 0, count);
    }
    return survey.found;
  }

  @Override
  public void piece(Claim claim, long position, byte[] bytes, Piece.Encoder encoder) {
    found = true;
  }

  @Override
  public void plain(byte[] bytes) {}

  @Override
  public void regionEnd(Claim claim) {}

  @Override
  public void declined(Claim claim, Region.Declined declined) {}

  @Override
  public void warning(String message) {}
}
