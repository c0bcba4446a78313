package io.mfilter.transform.jpeg;

import io.mfilter.codec.jpeg.Frame;
import io.mfilter.codec.jpegmodel.CoefficientModel;
import io.mfilter.io.ByteReader;
import io.mfilter.io.ByteWriter;
import io.mfilter.io.MemoryBudget;
import io.mfilter.spi.Context;
import java.io.IOException;

/** The coefficients in the {@code x9} model, which takes any values and any sampling. */
final class ModelForm extends OutlinedForm {
  @Override
  public int id() {
    return Forms.MODEL;
  }

  @Override
  void writeCoefficients(Picture picture, ByteWriter payload) throws IOException {
    Frame frame = picture.jpeg().frame();
    picture.budget().reserve(CoefficientModel.memory(frame) + 3L * picture.bytes().length);
    payload.bytes(CoefficientModel.encode(frame));
  }

  @Override
  void readCoefficients(ByteReader payload, Frame frame, MemoryBudget budget, Context context)
      throws IOException {
    budget.reserve(CoefficientModel.memory(frame));
    CoefficientModel.decode(payload.array(), payload.position(), payload.remaining(), frame);
  }
}
