package io.mfilter.transform.wav;

import io.mfilter.format.audio.AudioFormat;
import io.mfilter.format.audio.AudioHeader;
import io.mfilter.format.audio.Coding;
import io.mfilter.io.ByteSource;
import io.mfilter.spi.Context;
import io.mfilter.spi.Detector;
import io.mfilter.spi.Region;
import io.mfilter.spi.Settings;
import io.mfilter.spi.Signature;
import io.mfilter.spi.Transform;
import io.mfilter.spi.Window;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Replaces the samples of audio files, and nothing else of them, with a lossless code. */
public final class WavTransform implements Transform {
  @Override
  public String name() {
    return "wav";
  }

  @Override
  public List<Signature> signatures() {
    List<Signature> signatures = new ArrayList<>();
    for (String magic : AudioHeader.MAGICS) {
      signatures.add(Signature.of(magic));
    }
    return signatures;
  }

  @Override
  public Detector detector(Settings settings) {
    return window -> detect(window, settings);
  }

  private static List<Region> detect(Window window, Settings settings) {
    AudioHeader header = AudioHeader.parse(sourceOf(window));
    if (header == null) {
      return List.of();
    }
    Region.Cutter cutter =
        header.coding() instanceof Coding.Other other
            ? new Region.Declined(Math.max(0, header.length()), other.reason())
            : new SampleCutter(header, (AudioFormat) header.coding(), settings);
    return List.of(new Region(header.start(), header.name(), cutter));
  }

  static ByteSource sourceOf(Window window) {
    return new ByteSource(window.array(), window.offset(), window.limit(), window::reach);
  }

  @Override
  public byte[] decode(byte[] payload, byte[] inner, int length, Context context)
      throws IOException {
    return AudioPayload.decode(payload, inner, length, context);
  }
}
