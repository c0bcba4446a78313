package io.mfilter.stream;

import static io.mfilter.testing.Samples.ascii;
import static io.mfilter.testing.Samples.join;

import io.mfilter.spi.Context;
import io.mfilter.spi.Detector;
import io.mfilter.spi.Encoded;
import io.mfilter.spi.Piece;
import io.mfilter.spi.Region;
import io.mfilter.spi.Settings;
import io.mfilter.spi.Signature;
import io.mfilter.spi.Texture;
import io.mfilter.spi.Transform;
import io.mfilter.spi.Window;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.BinaryOperator;

/** A transform whose parts a test supplies. Its files are a tag, a 32-bit length and a body. */
record Toy(String name, Detector detector, BinaryOperator<byte[]> decoder) implements Transform {
  static final int HEADER = 8;

  /** Inverts the body into a payload that the stream stores apart. */
  static final Toy STORED =
      Toy.of(
          "pay-",
          (bytes, context) -> new Encoded(inverted(bytes), Texture.RESIDUALS),
          (payload, inner) -> inverted(payload));

  /** Inverts the body and has it scanned again. */
  static final Toy NESTING =
      Toy.of(
          "box-",
          (bytes, context) -> new Encoded(new byte[0], Texture.GENERAL, inverted(bytes)),
          (payload, inner) -> inverted(inner));

  static Toy of(String tag, Piece.Encoder encoder, BinaryOperator<byte[]> decoder) {
    Detector detector =
        window ->
            window.reach(HEADER) < HEADER
                ? List.of()
                : List.of(Region.whole(HEADER, number(window, 4), "toy", encoder));
    return new Toy(tag, detector, decoder);
  }

  static int number(Window window, int position) {
    return ByteBuffer.wrap(window.array()).getInt(window.offset() + position);
  }

  static byte[] number(int value) {
    return ByteBuffer.allocate(4).putInt(value).array();
  }

  static byte[] inverted(byte[] bytes) {
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] ^= -1;
    }
    return bytes;
  }

  static byte[] boxed(byte[] content) {
    return NESTING.file(inverted(content.clone()));
  }

  byte[] file(byte[] body) {
    return join(ascii(name), number(body.length), body);
  }

  @Override
  public List<Signature> signatures() {
    return List.of(Signature.of(name));
  }

  @Override
  public Detector detector(Settings settings) {
    return detector;
  }

  @Override
  public byte[] decode(byte[] payload, byte[] inner, int length, Context context)
      throws IOException {
    return decoder.apply(payload, inner);
  }
}
