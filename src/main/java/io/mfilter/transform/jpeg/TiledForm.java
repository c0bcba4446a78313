package io.mfilter.transform.jpeg;

import io.mfilter.codec.jpeg.Frame;
import io.mfilter.codec.jpeg.Jpeg;
import io.mfilter.codec.jpeg.Tile;
import io.mfilter.io.ByteReader;
import io.mfilter.io.ByteWriter;
import io.mfilter.io.MemoryBudget;
import io.mfilter.spi.Context;
import java.io.IOException;

/** Mends what a coder cannot hold, by giving it the coefficients as regular baseline pictures. */
final class TiledForm extends OutlinedForm {
  private final int id;
  private final Coder coder;

  TiledForm(int id, Coder coder) {
    this.id = id;
    this.coder = coder;
  }

  @Override
  public int id() {
    return id;
  }

  @Override
  void writeCoefficients(Picture picture, ByteWriter payload) throws IOException {
    for (Tile tile : Tile.cover(picture.jpeg())) {
      MemoryBudget budget = extra -> picture.budget().reserve(tile.memory() + extra);
      budget.reserve(0);
      tile.describe(payload);
      ByteWriter outliers = new ByteWriter();
      Jpeg regular = tile.cutOut(outliers);
      Coder.FileBytes file = () -> ExactOutput.write(regular, regular.length());
      payload.sizedBytes(coder.encode(regular, file, budget, picture.context()::runAll));
      payload.bytes(outliers.toByteArray());
    }
  }

  @Override
  void readCoefficients(ByteReader payload, Frame frame, MemoryBudget budget, Context context)
      throws IOException {
    long room = frame.components().size() * frame.memory();
    while (payload.remaining() > 0) {
      Tile tile = Tile.read(payload, frame);
      room -= tile.memory();
      if (room < 0) {
        throw payload.corrupt("has more tiles than fit the picture");
      }
      Frame regular = coder.decode(payload.slice(payload.varint()), budget, context::runAll);
      tile.pasteIn(regular, payload);
    }
  }
}
