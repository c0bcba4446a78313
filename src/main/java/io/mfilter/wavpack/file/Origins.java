package io.mfilter.wavpack.file;

import static io.mfilter.wavpack.WavPackOrigin.BIG_ENDIAN;
import static io.mfilter.wavpack.WavPackOrigin.DSD_IN_BLOCKS;
import static io.mfilter.wavpack.WavPackOrigin.DSD_LSB_FIRST;
import static io.mfilter.wavpack.WavPackOrigin.DSD_MSB_FIRST;
import static io.mfilter.wavpack.WavPackOrigin.REORDERED_CHANNELS;
import static io.mfilter.wavpack.WavPackOrigin.SIGNED_BYTES;
import static io.mfilter.wavpack.WavPackOrigin.UNSIGNED_WORDS;

import io.mfilter.codec.wavpack.SampleLayout;
import io.mfilter.codec.wavpack.SampleType;
import io.mfilter.format.audio.AudioFormat;
import io.mfilter.format.audio.Container;
import io.mfilter.format.audio.Dsf;
import io.mfilter.format.audio.Speakers;
import io.mfilter.wavpack.WavPackFormat;
import io.mfilter.wavpack.WavPackOrigin;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Translates between an audio file's format and what a WavPack file records of it. */
final class Origins {
  /** The containers by WavPack's file type. */
  private static final List<Container> TYPES =
      List.of(
          Container.WAV,
          Container.WAVE64,
          Container.CAF,
          Container.DSDIFF,
          Container.DSF,
          Container.AIFF);

  private Origins() {}

  /** Returns the source's container, or null for one that is not known here. */
  static @Nullable Container containerOf(WavPackOrigin origin) {
    return origin.fileType() < TYPES.size() ? TYPES.get(origin.fileType()) : null;
  }

  /** Returns the container for sound that came without one. */
  static Container usualContainer(AudioFormat format) {
    return format.isDsd() ? Container.DSDIFF : Container.WAV;
  }

  static String extensionOf(WavPackOrigin origin) {
    return origin.extension().isEmpty() ? Container.WAV.extension() : origin.extension();
  }

  static WavPackOrigin originOf(Container container, String extension, AudioFormat format) {
    SampleLayout layout = format.layout();
    Speakers speakers = format.speakers();
    boolean narrow = layout.bytesPerSample() == 1;
    int qualifiers =
        switch (layout.type()) {
          case SIGNED -> narrow ? SIGNED_BYTES : 0;
          case UNSIGNED -> narrow ? 0 : UNSIGNED_WORDS;
          case FLOAT -> 0;
          case DSD_MSB_FIRST -> DSD_MSB_FIRST;
          case DSD_LSB_FIRST -> DSD_LSB_FIRST;
        };
    qualifiers |= layout.bigEndian() && !(narrow && container == Container.CAF) ? BIG_ENDIAN : 0;
    qualifiers |= format.blockFrames() > 1 ? DSD_IN_BLOCKS : 0;
    qualifiers |= speakers.order().isEmpty() ? 0 : REORDERED_CHANNELS;
    String kept = extension.matches("[A-Za-z0-9]{1,7}") ? extension : container.extension();
    return new WavPackOrigin(
        TYPES.indexOf(container),
        kept.equals(Container.WAV.extension()) ? "" : kept,
        qualifiers,
        speakers.layoutTag() | speakers.order().size(),
        speakers.order());
  }

  static WavPackFormat packedFormatOf(AudioFormat format) {
    int channels = format.channels();
    int mask = format.speakers().mask();
    while (Integer.bitCount(mask) > channels) {
      mask ^= Integer.highestOneBit(mask);
    }
    WavPackFormat packed;
    if (format.isDsd()) {
      packed = WavPackFormat.dsd(8 * format.frameRate(), channels);
    } else if (format.isFloat()) {
      packed = WavPackFormat.floating(format.frameRate(), channels);
    } else {
      packed = WavPackFormat.pcm(format.frameRate(), channels, format.validBits());
    }
    return packed
        .withBytesPerSample(format.layout().bytesPerSample())
        .withFloatExponent(format.floatExponent())
        .withChannelMask(mask)
        .withChannelIdentities(format.speakers().others());
  }

  /** Returns how the samples lay in the source, which is what an MD5 sum is taken of. */
  static AudioFormat sourceFormatOf(WavPackFormat packed, WavPackOrigin origin) {
    int bytes = packed.bytesPerSample();
    SampleType type;
    if (packed.isDsd()) {
      type = has(origin, DSD_LSB_FIRST) ? SampleType.DSD_LSB_FIRST : SampleType.DSD_MSB_FIRST;
    } else if (packed.isFloat()) {
      type = SampleType.FLOAT;
    } else {
      boolean unsigned = bytes == 1 ? !has(origin, SIGNED_BYTES) : has(origin, UNSIGNED_WORDS);
      type = unsigned ? SampleType.UNSIGNED : SampleType.SIGNED;
    }
    boolean reordered =
        has(origin, REORDERED_CHANNELS) && origin.channelOrder().size() <= packed.channels();
    Speakers speakers =
        new Speakers(
            packed.channelMask(),
            packed.channelIdentities(),
            reordered ? origin.channelOrder() : List.of(),
            origin.layoutTag() >>> 16 == 0 ? 0 : origin.layoutTag(),
            true);
    return new AudioFormat(
        new SampleLayout(type, bytes, packed.channels(), has(origin, BIG_ENDIAN)),
        packed.frameRate(),
        packed.bitsPerSample(),
        speakers,
        packed.isDsd() && has(origin, DSD_IN_BLOCKS) ? Dsf.BLOCK_FRAMES : 1,
        packed.floatExponent());
  }

  static boolean wasDsd(WavPackOrigin origin) {
    return has(origin, DSD_LSB_FIRST | DSD_MSB_FIRST);
  }

  private static boolean has(WavPackOrigin origin, int qualifiers) {
    return (origin.qualifiers() & qualifiers) != 0;
  }
}
