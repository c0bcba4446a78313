package io.mfilter.transform.wav;

import io.mfilter.codec.wavpack.SampleLayout;
import io.mfilter.format.audio.AudioFormat;
import io.mfilter.format.audio.AudioHeader;
import io.mfilter.format.audio.Chunk;
import io.mfilter.format.audio.ChunkStyle;
import io.mfilter.format.audio.Container;
import io.mfilter.format.audio.SoundFont;
import io.mfilter.io.ByteSource;
import org.jspecify.annotations.Nullable;

/**
 * What is left of one chunk of samples, seen from the cutter's position.
 *
 * @param size the chunk's stated size
 * @param gap the bytes that come before the samples
 * @param remaining the bytes of samples to come; a chunk of unknown size lasts until its file ends
 */
record Run(AudioFormat format, long size, int gap, long remaining) {
  private static final long ENDLESS = Long.MAX_VALUE;

  /** How far behind one chunk of samples the next may start. */
  private static final int MAX_GAP = 64 << 10;

  /** Samples that happen to spell an id go on to spell a larger size than this. */
  private static final long MAX_TRAILING_CHUNK = 1 << 26;

  private static final int LISTENED_BYTES = 4096;

  static Run first(AudioHeader header, AudioFormat format) {
    return of(format, header.length(), 0);
  }

  private static Run of(AudioFormat format, long size, int gap) {
    return new Run(format, size, gap, size == AudioHeader.UNKNOWN ? ENDLESS : size);
  }

  Run after(int bytes) {
    return new Run(format, size, 0, remaining - bytes);
  }

  boolean isSpent() {
    return remaining < format.unitBytes();
  }

  /** Returns the samples that follow a spent run, in a chunk or past a wrong size, or null. */
  @Nullable Run successor(AudioHeader header, ByteSource source) {
    ChunkStyle style = header.chunks();
    if (style == null) {
      return null;
    }
    Chunk following = style.after(source, remaining, size);
    Chunk chunk = following;
    for (int passed = 0; chunk != null && passed < ChunkStyle.MAX_CHUNKS; passed++) {
      AudioFormat held = formatOf(chunk, header.container());
      if (held != null && chunk.size() != 0) {
        return of(held, chunk.size(), (int) chunk.body());
      }
      boolean near = chunk.body() + chunk.size() <= MAX_GAP;
      chunk = near && !AudioHeader.MAGICS.contains(chunk.id()) ? style.after(source, chunk) : null;
    }
    if (following != null && isCredible(following)) {
      return null;
    }
    // A recorder that was cut short leaves a size of 0, and one past 4 GB a size that has wrapped.
    return size == 0 || soundsLikeSamples(source) ? of(format, AudioHeader.UNKNOWN, 0) : null;
  }

  private static boolean isCredible(Chunk chunk) {
    return AudioHeader.MAGICS.contains(chunk.id())
        || chunk.size() >= 0 && chunk.size() <= MAX_TRAILING_CHUNK;
  }

  private @Nullable AudioFormat formatOf(Chunk chunk, Container container) {
    if (container == Container.SOUNDFONT) {
      return chunk.id().equals("sm24") ? SoundFont.LOW_BYTES : null;
    }
    return chunk.id().equals("data") ? format : null;
  }

  /** In sound, a sample's high byte changes little from frame to frame, and less than the rest. */
  private boolean soundsLikeSamples(ByteSource source) {
    SampleLayout layout = format.layout();
    int frame = layout.frameBytes();
    int width = layout.bytesPerSample();
    int start = 0;
    while (start < MAX_GAP && source.has(start, 1) && source.u8(start) == source.u8(0)) {
      start++;
    }
    start = start / frame * frame;
    int end = NextFile.within(source, start + frame + LISTENED_BYTES);
    int count = Math.min(LISTENED_BYTES, end - start - frame) / width;
    int[] change = new int[width];
    for (int i = 0; i < count * width; i++) {
      change[i % width] += Math.abs((byte) (source.u8(start + i + frame) - source.u8(start + i)));
    }
    int highAt = layout.bigEndian() ? 0 : width - 1;
    int high = change[highAt];
    int rest = 0;
    for (int i = 0; i < width; i++) {
      rest = i == highAt ? rest : Math.max(rest, change[i]);
    }
    return count >= LISTENED_BYTES / 8
        && (rest == 0 ? high > 0 && high < 16 * count : high < 32 * count && 2 * high < rest);
  }
}
