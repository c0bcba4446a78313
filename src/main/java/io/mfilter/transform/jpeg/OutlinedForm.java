package io.mfilter.transform.jpeg;

import io.mfilter.codec.jpeg.Frame;
import io.mfilter.codec.jpeg.Jpeg;
import io.mfilter.codec.jpeg.Outline;
import io.mfilter.io.ByteReader;
import io.mfilter.io.ByteWriter;
import io.mfilter.io.MemoryBudget;
import io.mfilter.spi.Context;
import java.io.IOException;

/** Any JPEG: the payload has only its coefficients, and the inner bytes have its outline. */
abstract class OutlinedForm implements Form {
  abstract void writeCoefficients(Picture picture, ByteWriter payload) throws IOException;

  /** Fills an allocated frame. The budget is for what is needed on top of it. */
  abstract void readCoefficients(
      ByteReader payload, Frame frame, MemoryBudget budget, Context context) throws IOException;

  @Override
  public final void write(Picture picture, ByteWriter payload, ByteWriter inner)
      throws IOException {
    ByteWriter notes = new ByteWriter();
    ByteWriter literal = new ByteWriter();
    Outline.write(picture.jpeg(), notes, literal);
    // Without verification, nothing else shows that a decoder will have room for the outline.
    writeCoefficients(picture.needing(outlineMemory(notes.size(), literal.size())), payload);
    inner.sizedBytes(notes.toByteArray()).bytes(literal.array(), 0, literal.size());
  }

  final byte[] read(ByteReader payload, ByteReader inner, int length, Context context)
      throws IOException {
    ByteReader notes = inner.slice(inner.varint());
    long outlineMemory = outlineMemory(notes.remaining(), inner.remaining());
    context.reserve(outlineMemory);
    Jpeg jpeg = Outline.read(notes, inner);
    notes.expectEnd();
    inner.expectEnd();
    Frame frame = jpeg.frame();
    if (!Picture.plausible(frame, length)) {
      throw inner.corrupt("describes a picture too large for its file");
    }
    long memory = outlineMemory + frame.memory();
    context.reserve(memory);
    frame.allocate();
    readCoefficients(payload, frame, extra -> context.reserve(memory + extra), context);
    return ExactOutput.write(jpeg, length);
  }

  private static long outlineMemory(int noteBytes, int literalBytes) {
    return (long) Outline.MEMORY_PER_NOTE * noteBytes + literalBytes;
  }
}
