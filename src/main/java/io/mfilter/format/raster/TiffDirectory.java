package io.mfilter.format.raster;

import java.nio.ByteOrder;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The whole-number entries of one image file directory. Values are read when asked for. */
final class TiffDirectory {
  private static final int MAX_ENTRIES = 4096;
  private static final int LAST_TYPE = 18;

  /** A directory with more entries of no known type than this is not one. */
  private static final int MAX_MALFORMED = 4;

  private record Entry(int size, long count, long valuesAt) {}

  private final TiffSource source;
  private final Map<TiffTag, Entry> entries = new EnumMap<>(TiffTag.class);
  private long next;

  private TiffDirectory(TiffSource source) {
    this.source = source;
  }

  /** Returns null if no directory lies at the offset. */
  static @Nullable TiffDirectory read(TiffSource source, long offset) {
    int countSize = source.big() ? Long.BYTES : Short.BYTES;
    int entrySize = 4 + 2 * source.wordSize();
    long count = source.has(offset, countSize) ? source.number(offset, countSize) : 0;
    if (count < 1 || count > MAX_ENTRIES || !source.has(offset + countSize, count * entrySize)) {
      return null;
    }
    TiffDirectory directory = new TiffDirectory(source);
    long at = offset + countSize;
    for (int i = 0, malformed = 0; i < count; i++, at += entrySize) {
      if (!directory.readEntry(at) && ++malformed > MAX_MALFORMED) {
        return null;
      }
    }
    directory.next = source.has(at, source.wordSize()) ? source.offset(at) : 0;
    return directory;
  }

  private boolean readEntry(long at) {
    TiffTag tag = TiffTag.of((int) source.number(at, 2));
    int type = (int) source.number(at + 2, 2);
    long count = source.offset(at + 4);
    int size =
        switch (type) {
          case 1 -> Byte.BYTES;
          case 3, 8 -> Short.BYTES;
          case 4, 9, 13 -> Integer.BYTES;
          case 16, 18 -> Long.BYTES;
          default -> 0;
        };
    if (tag != null && size > 0 && count > 0) {
      long field = at + 4 + source.wordSize();
      boolean inline = count <= source.wordSize() / size;
      entries.putIfAbsent(tag, new Entry(size, count, inline ? field : source.offset(field)));
    }
    return type >= 1 && type <= LAST_TYPE;
  }

  /** Returns the offset of the next directory in the chain, or 0. */
  long next() {
    return next;
  }

  ByteOrder order() {
    return source.order();
  }

  boolean has(TiffTag tag) {
    return entries.containsKey(tag);
  }

  /** Returns a tag's first value. */
  long value(TiffTag tag, long absent) {
    long[] values = values(tag, 1);
    return values.length == 0 ? absent : values[0];
  }

  /** Returns a tag's first values, or none if it is absent or they cannot be reached. */
  long[] values(TiffTag tag, int most) {
    Entry entry = entries.get(tag);
    int count = entry == null ? 0 : (int) Math.min(entry.count(), most);
    if (entry == null || !source.has(entry.valuesAt(), (long) count * entry.size())) {
      return new long[0];
    }
    long[] values = new long[count];
    for (int i = 0; i < count; i++) {
      values[i] = source.number(entry.valuesAt() + (long) i * entry.size(), entry.size());
    }
    return values;
  }
}
