package io.mfilter.format.audio;

import java.io.IOException;
import java.io.InputStream;

/** Reads stored samples as frames whose channels are in the standard order. */
public final class SampleReader {
  private final AudioFormat format;
  private final InputStream in;
  private final int[] places;
  private final int[] frame;
  private final byte[] bytes;
  private int leftOver;
  private boolean paddedWithZeros = true;

  public SampleReader(AudioFormat format, InputStream in) {
    this.format = format;
    this.in = in;
    this.places = format.speakers().places(format.channels());
    this.frame = new int[places.length];
    this.bytes = new byte[format.batchFrames() * format.layout().frameBytes()];
  }

  /** Reads up to one batch of frames, and returns how many there were before the input ended. */
  public int read(int[] samples, int wanted) throws IOException {
    int channels = format.channels();
    int length = in.readNBytes(bytes, 0, (int) format.bytesOf(wanted));
    leftOver += length % format.unitBytes();
    length -= length % format.unitBytes();
    int frames = Math.min(wanted, length / format.layout().frameBytes());
    if (format.blockFrames() > 1) {
      Dsf.interleave(bytes, length, channels);
      for (int i = frames * channels; i < length; i++) {
        paddedWithZeros &= bytes[i] == 0;
      }
    }
    format.layout().unpack(bytes, 0, samples, 0, frames * channels);
    for (int at = 0; places.length > 0 && at < frames * channels; at += channels) {
      System.arraycopy(samples, at, frame, 0, channels);
      for (int channel = 0; channel < channels; channel++) {
        samples[at + places[channel]] = frame[channel];
      }
    }
    return frames;
  }

  /** Returns how many bytes at the end of the input made no whole frame or block. */
  public int leftOver() {
    return leftOver;
  }

  /** Tells whether the unused part of a last block held only zeros. */
  public boolean isPaddedWithZeros() {
    return paddedWithZeros;
  }
}
