package io.mfilter.transform.wav;

import io.mfilter.error.UnsupportedDataException;
import io.mfilter.format.audio.AudioFormat;
import io.mfilter.format.audio.AudioHeader;
import io.mfilter.io.ByteSource;
import io.mfilter.spi.Piece;
import io.mfilter.spi.Region;
import io.mfilter.spi.Settings;
import io.mfilter.spi.Window;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Cuts one file's samples into pieces. It plans a span of several pieces at a time, since a repeat
 * shows only over such a distance.
 */
final class SampleCutter implements Region.Cutter {
  /** About what LZMA2's dictionary holds. */
  private static final int SPAN_BYTES = 8 << 20;

  private static final int PIECE_BYTES = 1 << 20;

  /** With very many channels a piece grows, so that each channel's filters have time to settle. */
  private static final int MIN_PIECE_FRAMES = 1 << 14;

  private final AudioHeader header;
  private final Settings settings;
  private final Queue<Piece> planned = new ArrayDeque<>();
  private Run run;

  SampleCutter(AudioHeader header, AudioFormat format, Settings settings) {
    this.settings = settings;
    this.header = header;
    this.run = Run.first(header, format);
  }

  @Override
  public @Nullable Piece next(Window window) {
    if (planned.isEmpty()) {
      plan(WavTransform.sourceOf(window));
    }
    return planned.poll();
  }

  private void plan(ByteSource source) {
    Run current = run.isSpent() ? run.successor(header, source) : run;
    if (current == null) {
      return;
    }
    int gap = current.gap();
    int unit = current.format().unitBytes();
    int wanted = (int) Math.min(current.remaining(), Math.min(SPAN_BYTES, source.limit() / 2));
    int present = NextFile.within(source, gap + wanted) - gap;
    int length = Math.max(0, present) / unit * unit;
    if (length > 0) {
      divide(source, current, length);
    }
    run = current.after(length);
  }

  private void divide(ByteSource source, Run current, int length) {
    AudioFormat format = current.format();
    int unit = format.unitBytes();
    // The model finds repeats itself, within a piece, so it takes as much as memory allows.
    boolean modelled = AudioCodec.choose(format, settings) == AudioCodec.MODEL;
    int target =
        modelled
            ? Math.max(unit, Math.min(SPAN_BYTES, source.limit() / 8))
            : Math.max(PIECE_BYTES, format.layout().frameBytes() * MIN_PIECE_FRAMES);
    int count = Math.max(1, (length + target / 2) / target);
    int size = (length / unit + count - 1) / count * unit;
    boolean[] repeated =
        format.isDsd() || modelled
            ? new boolean[count]
            : Repeats.find(source.array(), source.index(current.gap()), length, unit, size);
    for (int i = 0; i * size < length; i++) {
      int gap = i == 0 ? current.gap() : 0;
      Piece.Encoder encoder =
          repeated[i]
              ? (bytes, context) -> {
                throw new UnsupportedDataException("the sound repeats, which LZMA2 codes better");
              }
              : (bytes, context) -> AudioPayload.encode(bytes, gap, format, context);
      planned.add(new Piece(gap + Math.min(size, length - i * size), encoder));
    }
  }
}
