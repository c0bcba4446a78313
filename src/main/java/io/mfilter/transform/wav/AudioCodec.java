package io.mfilter.transform.wav;

import io.mfilter.codec.wavpack.SampleLayout;
import io.mfilter.codec.wavpack.WavPackPiece;
import io.mfilter.error.UnsupportedDataException;
import io.mfilter.format.audio.AudioFormat;
import io.mfilter.io.ByteReader;
import io.mfilter.spi.Context;
import java.io.IOException;

/** The codecs of the payload. Each works on whole frames, with the channels interleaved. */
enum AudioCodec {
  WAVPACK(1) {
    @Override
    byte[] encode(byte[] samples, AudioFormat format, Context context) throws IOException {
      context.reserve(WavPackPiece.WORK_MEMORY + 2L * samples.length);
      return WavPackPiece.encode(
          samples,
          0,
          samples.length,
          format.layout(),
          format.frameRate(),
          format.speakers().mask());
    }

    @Override
    void decode(ByteReader code, SampleLayout layout, byte[] samples, Context context)
        throws IOException {
      context.reserve(WavPackPiece.WORK_MEMORY);
      WavPackPiece.decode(
          code.array(), code.position(), code.remaining(), layout, samples, 0, samples.length);
    }
  };

  private final int id;

  AudioCodec(int id) {
    this.id = id;
  }

  static AudioCodec withId(int id) throws UnsupportedDataException {
    for (AudioCodec codec : values()) {
      if (codec.id == id) {
        return codec;
      }
    }
    throw new UnsupportedDataException("audio codec " + id + " needs a later version of MFilter");
  }

  /** Returns the byte that starts a payload, which never changes. */
  int id() {
    return id;
  }

  abstract byte[] encode(byte[] samples, AudioFormat format, Context context) throws IOException;

  /** Fills {@code samples} from all that remains of {@code code}. */
  abstract void decode(ByteReader code, SampleLayout layout, byte[] samples, Context context)
      throws IOException;
}
