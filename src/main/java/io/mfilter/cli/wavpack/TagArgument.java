package io.mfilter.cli.wavpack;

import static io.mfilter.cli.wavpack.CommonFlags.refuse;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A tag item that the command line asks for.
 *
 * @param value the text, "@" and a file's name, or null where the command supplies it
 */
record TagArgument(String key, @Nullable String value, boolean binary) {
  static TagArgument parse(String word, boolean binary) throws IOException {
    if (!binary && isSupplied(word)) {
      return new TagArgument(word, null, false);
    }
    int equals = word.indexOf('=');
    refuse(equals < 1, "a tag is given as \"Field=Value\", not as \"" + word + "\"");
    String value = word.substring(equals + 1);
    refuse(binary && !value.startsWith("@"), "a binary tag is given as \"Field=@file\"");
    return new TagArgument(word.substring(0, equals), value, binary);
  }

  /** Tells whether an item describes the encoding, so that the command knows its value. */
  static boolean isSupplied(String key) {
    return key.equalsIgnoreCase("Encoder") || key.equalsIgnoreCase("Settings");
  }
}
