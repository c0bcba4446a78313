package io.mfilter.format.tag;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mfilter.io.ByteSource;
import org.jspecify.annotations.Nullable;

/** Reads the fixed fields of an ID3v1 tag. */
final class Id3v1 {
  static final int LENGTH = 128;

  private static final int TRACK_AT = 126;

  private Id3v1() {}

  static @Nullable Tag parse(byte[] bytes) {
    if (bytes.length != LENGTH || !ByteSource.of(bytes).matches(0, "TAG")) {
      return null;
    }
    Tag tag = new Tag("ID3v1");
    tag.put(field("title", bytes, 3, 30));
    tag.put(field("artist", bytes, 33, 30));
    tag.put(field("album", bytes, 63, 30));
    tag.put(field("year", bytes, 93, 4));
    tag.put(field("comment", bytes, 97, 30));
    if (bytes[TRACK_AT - 1] == 0 && bytes[TRACK_AT] != 0) {
      tag.put(TagItem.text("track", String.valueOf(bytes[TRACK_AT] & 0xFF)));
    }
    return tag;
  }

  private static TagItem field(String key, byte[] bytes, int at, int length) {
    String padded = new String(bytes, at, length, ISO_8859_1) + '\0';
    return TagItem.text(key, padded.substring(0, padded.indexOf('\0')).strip());
  }
}
