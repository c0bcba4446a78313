package com.example.ticks;

import io.mfilter.spi.Context;
import io.mfilter.spi.Detector;
import io.mfilter.spi.Encoded;
import io.mfilter.spi.Piece;
import io.mfilter.spi.Region;
import io.mfilter.spi.Settings;
import io.mfilter.spi.Signature;
import io.mfilter.spi.Texture;
import io.mfilter.spi.Transform;
import io.mfilter.spi.Window;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A tick file is "TICK", a 32-bit count, and that many rising 64-bit times. Stores the steps. */
public final class TickTransform implements Transform {
  private static final int HEADER = 8;
  private static final int PIECE = 1 << 20;

  @Override
  public String name() {
    return "com.example.ticks";
  }

  @Override
  public List<Signature> signatures() {
    return List.of(Signature.of("TICK"));
  }

  @Override
  public Detector detector(Settings settings) {
    return window -> {
      if (window.reach(HEADER) < HEADER) {
        return List.of();
      }
      int count = ByteBuffer.wrap(window.array()).getInt(window.offset() + 4);
      return List.of(new Region(HEADER, "ticks", new Times(Integer.toUnsignedLong(count))));
    };
  }

  @Override
  public byte[] decode(byte[] payload, byte[] inner, int length, Context context) {
    LongBuffer times = ByteBuffer.wrap(payload).asLongBuffer();
    for (int i = 1; i < times.limit(); i++) {
      times.put(i, times.get(i) + times.get(i - 1));
    }
    return payload;
  }

  private static Encoded encode(byte[] bytes, Context context) {
    LongBuffer times = ByteBuffer.wrap(bytes).asLongBuffer();
    for (int i = times.limit() - 1; i > 0; i--) {
      times.put(i, times.get(i) - times.get(i - 1));
    }
    return new Encoded(bytes, Texture.GENERAL);
  }

  private static final class Times implements Region.Cutter {
    private long left;

    Times(long count) {
      left = count * Long.BYTES;
    }

    @Override
    public @Nullable Piece next(Window window) {
      int length = window.reach(Math.min(left, PIECE)) / Long.BYTES * Long.BYTES;
      left -= length;
      return length == 0 ? null : new Piece(length, TickTransform::encode);
    }
  }
}
