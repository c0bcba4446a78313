package io.mfilter.cli.wavpack;

import static io.mfilter.cli.wavpack.CommonFlags.number;
import static io.mfilter.cli.wavpack.CommonFlags.refuse;

import io.mfilter.codec.wavpack.SampleLayout;
import io.mfilter.codec.wavpack.SampleType;
import io.mfilter.codec.wavpack.StreamFormat;
import io.mfilter.format.audio.AudioFormat;
import io.mfilter.format.audio.Speakers;
import io.mfilter.wavpack.file.Reading;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the values of the options that describe sound. */
final class SoundArguments {
  private static final Pattern RAW =
      Pattern.compile("(\\d+)?(?:,(\\d+)?([fsu])?(?:,(\\d+)?(?:,(le|be)?)?)?)?");

  private SoundArguments() {}

  /** Reads "rate,bits[f|s|u],channels,[le|be]", of which any part may be left out. */
  static AudioFormat rawFormat(String text) throws IOException {
    Matcher parts = RAW.matcher(text.toLowerCase(Locale.ROOT));
    refuse(!parts.matches(), "--raw-pcm takes RATE,BITS[f|s|u],CHANNELS,[le|be]");
    int rate = number("--raw-pcm's rate", part(parts, 1, "44100"), 1, 1_000_000_000);
    int bits = number("--raw-pcm's bit depth", part(parts, 2, "16"), 1, 32);
    int channels =
        number("--raw-pcm's channel count", part(parts, 4, "2"), 1, StreamFormat.MAX_CHANNELS);
    Speakers speakers = Speakers.customary(channels);
    SampleType type =
        switch (part(parts, 3, bits <= 8 ? "u" : "s")) {
          case "f" -> SampleType.FLOAT;
          case "u" -> SampleType.UNSIGNED;
          default -> SampleType.SIGNED;
        };
    refuse(type == SampleType.FLOAT && bits != 32, "--raw-pcm's floats have 32 bits");
    if (bits == 1) {
      SampleLayout dsd = new SampleLayout(SampleType.DSD_MSB_FIRST, 1, channels, false);
      return new AudioFormat(dsd, (rate + 7) / 8, 8, speakers);
    }
    boolean bigEndian = bits > 8 && part(parts, 5, "le").equals("be");
    SampleLayout layout = new SampleLayout(type, (bits + 7) / 8, channels, bigEndian);
    return new AudioFormat(layout, rate, bits, speakers);
  }

  private static String part(Matcher parts, int group, String absent) {
    return Objects.requireNonNullElse(parts.group(group), absent);
  }

  /** Reads a list of speakers, which may end in "...". */
  static Reading.ChannelOrder channelOrder(String text) throws IOException {
    List<String> names = List.of(text.toUpperCase(Locale.ROOT).split(",", -1));
    boolean open = names.get(names.size() - 1).equals("...");
    List<Integer> identities = new ArrayList<>();
    for (String name : names.subList(0, names.size() - (open ? 1 : 0))) {
      int identity = Speakers.NAMES.indexOf(name) + 1;
      refuse(
          identity == 0 || identities.contains(identity),
          "--channel-order has an unknown or repeated speaker '" + name + "'");
      identities.add(identity);
    }
    return new Reading.ChannelOrder(identities, open);
  }
}
