package io.mfilter.codec.brunsli;

import io.mfilter.error.CorruptDataException;
import io.mfilter.io.ByteReader;
import io.mfilter.io.ByteWriter;
import org.jspecify.annotations.Nullable;

/** A list of tagged numbers and sections, which is what both a file and its header are. */
final class Fields {
  private static final int TAGS = 16;
  private static final int NUMBER = 0;
  private static final int SECTION = 2;

  private final @Nullable Long[] numbers = new Long[TAGS];
  private final @Nullable ByteReader[] sections = new ByteReader[TAGS];

  Fields(ByteReader in) throws CorruptDataException {
    while (in.remaining() > 0) {
      int key = in.u8();
      int tag = key >> 3;
      int type = key & 7;
      if (tag == 0 || tag >= TAGS || (type != NUMBER && type != SECTION)) {
        throw Refusal.damaged("no field starts with byte " + key);
      }
      if (numbers[tag] != null || sections[tag] != null) {
        throw Refusal.damaged("field " + tag + " is repeated");
      }
      if (type == NUMBER) {
        numbers[tag] = in.varint();
      } else {
        sections[tag] = in.slice(in.varint());
      }
    }
  }

  static void writeNumber(ByteWriter out, int tag, long value) {
    out.u8(tag << 3 | NUMBER).varint(value);
  }

  static void writeSection(ByteWriter out, int tag, byte[] content) {
    out.u8(tag << 3 | SECTION).sizedBytes(content);
  }

  long number(int tag) throws CorruptDataException {
    Long number = numbers[tag];
    if (number == null) {
      throw Refusal.damaged("header field " + tag + " is missing");
    }
    return number;
  }

  boolean hasSection(int tag) {
    return sections[tag] != null;
  }

  ByteReader section(int tag) throws CorruptDataException {
    ByteReader section = sections[tag];
    if (section == null) {
      throw Refusal.damaged("section " + tag + " is missing");
    }
    return section;
  }
}
