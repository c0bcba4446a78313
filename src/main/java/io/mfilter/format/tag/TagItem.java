package io.mfilter.format.tag;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mfilter.io.ByteWriter;
import java.util.Arrays;
import java.util.List;

/**
 * One field of a tag. Text is UTF-8, with a zero byte between several values. A binary value is a
 * file's name, a zero byte and the file.
 *
 * @param flags APEv2's: whether it is read-only, and whether it is text, binary or a link
 */
public record TagItem(String key, int flags, byte[] value) {
  private static final int TYPE_BITS = 6;
  private static final int BINARY = 2;

  public static TagItem text(String key, String text) {
    return text(key, text.getBytes(UTF_8));
  }

  public static TagItem text(String key, byte[] utf8) {
    return new TagItem(key, 0, utf8);
  }

  /** Returns an item that holds a file, named after the key. The extension includes its dot. */
  public static TagItem file(String key, String extension, byte[] content) {
    ByteWriter value = new ByteWriter().bytes((key + extension).getBytes(UTF_8)).u8(0);
    return new TagItem(key, BINARY, value.bytes(content).toByteArray());
  }

  public boolean isBinary() {
    return (flags & TYPE_BITS) == BINARY;
  }

  /** Returns the values of a text item. */
  public List<String> texts() {
    return List.of(new String(value, UTF_8).split("\0", -1));
  }

  /** Returns the name that a binary item gives its file, which anyone may have chosen. */
  public String fileName() {
    return new String(value, 0, Math.max(0, firstZero()), UTF_8);
  }

  /** Returns the file in a binary item, or the first value of a text item. */
  public byte[] content() {
    int zero = firstZero();
    if (zero < 0) {
      return value;
    }
    return isBinary()
        ? Arrays.copyOfRange(value, zero + 1, value.length)
        : Arrays.copyOf(value, zero);
  }

  private int firstZero() {
    for (int i = 0; i < value.length; i++) {
      if (value[i] == 0) {
        return i;
      }
    }
    return -1;
  }
}
