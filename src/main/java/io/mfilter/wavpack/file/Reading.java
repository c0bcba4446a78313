package io.mfilter.wavpack.file;

import io.mfilter.error.UnsupportedDataException;
import io.mfilter.format.audio.AudioFormat;
import io.mfilter.format.audio.Speakers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user knows better than an audio file's header.
 *
 * @param raw the format of an input that has no header, or null
 * @param ignoreLength whether the samples last to the end, whatever is stated
 * @param auditionFloats whether four-byte integers are really floats
 * @param wholeBytes whether more bits are in use than stated
 * @param channelOrder the speakers of the channels, or null
 */
public record Reading(
    @Nullable Raw raw,
    boolean ignoreLength,
    boolean auditionFloats,
    boolean wholeBytes,
    @Nullable ChannelOrder channelOrder) {

  /** Samples without a header, between some bytes to be passed over. */
  public record Raw(AudioFormat format, long skippedBefore, long skippedAfter) {}

  /**
   * The identities of the first channels.
   *
   * @param open whether unassigned channels may follow
   */
  public record ChannelOrder(List<Integer> identities, boolean open) {}

  /** Returns a stated format with these corrections. */
  AudioFormat correct(AudioFormat stated) throws UnsupportedDataException {
    AudioFormat format = auditionFloats ? stated.asAuditionFloats() : stated;
    if (wholeBytes) {
      format = format.withValidBits((format.validBits() + 7) / 8 * 8);
    }
    if (channelOrder == null) {
      return format;
    }
    if (format.speakers().stated()) {
      throw new UnsupportedDataException("the file states its channel order itself");
    }
    int named = channelOrder.identities().size();
    if (format.channels() < named || format.channels() > named && !channelOrder.open()) {
      throw new UnsupportedDataException("it has " + format.channels() + " channels, not " + named);
    }
    return format.withSpeakers(Speakers.ofIdentities(channelOrder.identities(), 0));
  }
}
