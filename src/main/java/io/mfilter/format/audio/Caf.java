package io.mfilter.format.audio;

import io.mfilter.codec.wavpack.SampleType;
import io.mfilter.io.ByteSource;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads Core Audio Format. */
final class Caf {
  static final int FLOAT_FLAG = 1;
  static final int LITTLE_ENDIAN_FLAG = 2;
  static final int DESCRIPTION_LENGTH = 32;
  static final int LAYOUT_LENGTH = 12;
  static final int CHANNEL_LENGTH = 20;

  /** The samples follow a count of edits. */
  static final int EDIT_COUNT_LENGTH = 4;

  private Caf() {}

  static @Nullable AudioHeader parse(ByteSource source) {
    ByteSource file = source.order(ByteOrder.BIG_ENDIAN);
    Chunk description = file.u16(4) == 1 ? ChunkStyle.CAF.at(file, 8) : null;
    if (description == null || !description.holds("desc", DESCRIPTION_LENGTH, file)) {
      return null;
    }
    Chunk layout = null;
    Chunk chunk = description;
    for (int passed = 0; chunk != null && passed < ChunkStyle.MAX_CHUNKS; passed++) {
      if (chunk.id().equals("data")) {
        return new AudioHeader(
            Container.CAF,
            "CAF",
            ChunkStyle.CAF,
            chunk.body() + EDIT_COUNT_LENGTH,
            chunk.sizeAfter(EDIT_COUNT_LENGTH),
            AudioHeader.UNKNOWN,
            coding(file, description.body(), layout));
      }
      if (chunk.holds("chan", LAYOUT_LENGTH, file)) {
        layout = chunk;
      }
      chunk = ChunkStyle.CAF.after(file, chunk);
    }
    return null;
  }

  private static Coding coding(ByteSource file, long at, @Nullable Chunk layout) {
    if (!file.matches(at + 8, "lpcm")) {
      return Coding.Other.notPcm(Aiff.nameOf(Chunk.idAt(file, at + 8)));
    }
    int flags = file.i32(at + 12);
    long channels = file.u32(at + 24);
    Coding coding =
        AudioFormat.of(
            (flags & FLOAT_FLAG) != 0 ? SampleType.FLOAT : SampleType.SIGNED,
            file.u32(at + 16) / Math.max(1, channels),
            channels,
            (flags & LITTLE_ENDIAN_FLAG) != 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN,
            Double.longBitsToDouble(file.i64(at)),
            file.u32(at + 28),
            channels <= 2 ? Speakers.customary((int) channels) : Speakers.ofMask(0));
    return layout != null && coding instanceof AudioFormat format
        ? format.withSpeakers(speakers(file, layout, format.channels()))
        : coding;
  }

  private static Speakers speakers(ByteSource file, Chunk layout, int channels) {
    int tag = file.i32(layout.body());
    if (tag == CafLayouts.BY_MASK) {
      return Speakers.ofMask(file.i32(layout.body() + 4));
    }
    if (tag != CafLayouts.BY_LABELS) {
      List<Integer> identities = CafLayouts.identities(tag);
      return identities.size() == channels && (tag & 0xFFFF) == channels
          ? Speakers.ofIdentities(identities, tag)
          : Speakers.ofMask(0);
    }
    if (channels > CafLayouts.MAX_LABELS
        || !layout.holds("chan", LAYOUT_LENGTH + channels * CHANNEL_LENGTH, file)) {
      return Speakers.ofMask(0);
    }
    List<Integer> identities = new ArrayList<>();
    for (long i = 0; i < channels; i++) {
      int label = file.i32(layout.body() + LAYOUT_LENGTH + i * CHANNEL_LENGTH);
      identities.add(CafLayouts.identityOf(label));
    }
    return Speakers.ofIdentities(identities, 0);
  }
}
