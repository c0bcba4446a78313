package io.mfilter.format.audio;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** Stores frames, whose channels come in the standard order, as a format asks. */
public final class SampleWriter {
  private final AudioFormat format;
  private final OutputStream out;
  private final int[] places;
  private final int[] reordered;
  private final byte[] bytes;

  public SampleWriter(AudioFormat format, OutputStream out) {
    this.format = format;
    this.out = out;
    this.places = format.speakers().places(format.channels());
    this.reordered = new int[places.length == 0 ? 0 : format.batchFrames() * format.channels()];
    this.bytes = new byte[format.batchFrames() * format.layout().frameBytes()];
  }

  /** Writes some frames. Where they do not fill a block, it is padded and has to be the last. */
  public void write(int[] samples, int frames) throws IOException {
    int channels = format.channels();
    for (int done = 0; done < frames; done += format.batchFrames()) {
      int now = Math.min(format.batchFrames(), frames - done);
      if (places.length == 0) {
        format.layout().pack(samples, done * channels, bytes, 0, now * channels);
      } else {
        for (int at = 0; at < now * channels; at += channels) {
          for (int channel = 0; channel < channels; channel++) {
            reordered[at + channel] = samples[done * channels + at + places[channel]];
          }
        }
        format.layout().pack(reordered, 0, bytes, 0, now * channels);
      }
      int length = (int) format.bytesOf(now);
      if (format.blockFrames() > 1) {
        Arrays.fill(bytes, now * channels, length, (byte) 0);
        Dsf.deinterleave(bytes, length, channels);
      }
      out.write(bytes, 0, length);
    }
  }
}
