package io.mfilter.transform.wav;

import io.mfilter.codec.audiomodel.AudioModel;
import io.mfilter.codec.wavpack.SampleLayout;
import io.mfilter.codec.wavpack.SampleType;
import io.mfilter.codec.wavpack.WavPackPiece;
import io.mfilter.error.UnsupportedDataException;
import io.mfilter.format.audio.AudioFormat;
import io.mfilter.io.ByteReader;
import io.mfilter.spi.Context;
import io.mfilter.spi.Settings;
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
  },

  MODEL(2) {
    @Override
    byte[] encode(byte[] samples, AudioFormat format, Context context) throws IOException {
      SampleLayout layout = format.layout();
      int count = samples.length / layout.bytesPerSample();
      context.reserve(4L * count + AudioModel.encoderMemory(count, layout.channels()));
      int[] values = new int[count];
      layout.unpack(samples, 0, values, 0, count);
      return AudioModel.encode(values, layout.channels());
    }

    @Override
    void decode(ByteReader code, SampleLayout layout, byte[] samples, Context context)
        throws IOException {
      int count = samples.length / layout.bytesPerSample();
      context.reserve(4L * count + AudioModel.decoderMemory(count, layout.channels()));
      layout.pack(AudioModel.decode(code, count, layout.channels()), 0, samples, 0, count);
    }
  };

  private final int id;

  AudioCodec(int id) {
    this.id = id;
  }

  /** The model of {@code x9} takes integer samples alone. */
  static AudioCodec choose(AudioFormat format, Settings settings) {
    SampleType type = format.layout().type();
    return settings.level() == 9 && type != SampleType.FLOAT && !type.isDsd() ? MODEL : WAVPACK;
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
