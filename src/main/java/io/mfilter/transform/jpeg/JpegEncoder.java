package io.mfilter.transform.jpeg;

import io.mfilter.codec.jpeg.Frame;
import io.mfilter.codec.jpeg.Jpeg;
import io.mfilter.codec.jpeg.JpegReader;
import io.mfilter.error.CorruptDataException;
import io.mfilter.error.MemoryLimitException;
import io.mfilter.error.UnsupportedDataException;
import io.mfilter.io.ByteWriter;
import io.mfilter.spi.Context;
import io.mfilter.spi.Encoded;
import io.mfilter.spi.Piece;
import io.mfilter.spi.Texture;
import java.io.IOException;
import java.util.List;

/**
 * Reads a JPEG, which also proves that it can be rebuilt, and stores it in the first form that can
 * hold it.
 */
final class JpegEncoder implements Piece.Encoder {
  /** Up to this length, Brunsli has so much less overhead that it may gain where others do not. */
  private static final int SMALL = 32 << 10;

  private final List<Form> forms;

  JpegEncoder(List<Form> forms) {
    this.forms = forms;
  }

  @Override
  public Encoded encode(byte[] bytes, Context context) throws IOException {
    Picture picture = read(bytes, context);
    Gain gain = new Gain(picture);
    IOException refusal = new UnsupportedDataException("no JPEG coder is chosen");
    String objection = null;
    for (Form form : forms) {
      ByteWriter payload = new ByteWriter().u8(form.id());
      ByteWriter inner = new ByteWriter();
      try {
        form.write(picture, payload, inner);
      } catch (UnsupportedDataException | MemoryLimitException e) {
        // Lack of memory is the one reason that a user can do something about.
        refusal = refusal instanceof MemoryLimitException ? refusal : e;
        continue;
      }
      objection = gain.objection(payload.size(), inner.size());
      if (objection == null) {
        return new Encoded(payload.toByteArray(), Texture.ENTROPY_CODED, inner.toByteArray());
      } else if (!othersMayGain(form, bytes.length)) {
        break;
      }
    }
    throw objection == null ? refusal : new UnsupportedDataException(objection);
  }

  /** Our own coders gain much alike, but nothing is known of an external packer. */
  private static boolean othersMayGain(Form failed, int length) {
    return switch (failed.id()) {
      case Forms.EXTERNAL -> true;
      case Forms.BRUNSLI, Forms.BRUNSLI_TILES -> false;
      default -> length <= SMALL;
    };
  }

  private static Picture read(byte[] bytes, Context context) throws IOException {
    try {
      JpegReader reader = new JpegReader(bytes, 0, bytes.length);
      Frame frame = reader.frame();
      if (!Picture.plausible(frame, bytes.length)) {
        throw new UnsupportedDataException("JPEG has almost no data for its size");
      }
      long memory = frame.memory() + bytes.length;
      context.reserve(memory);
      Jpeg jpeg = reader.read();
      return new Picture(bytes, jpeg, context, extra -> context.reserve(memory + extra));
    } catch (CorruptDataException e) {
      throw new UnsupportedDataException(String.valueOf(e.getMessage()), e);
    }
  }
}
