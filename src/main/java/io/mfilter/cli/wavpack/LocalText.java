package io.mfilter.cli.wavpack;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.mfilter.io.ByteSource;
import java.nio.charset.Charset;
import java.util.Arrays;

/** Converts between the user's character set and the UTF-8 of tags. */
final class LocalText {
  private LocalText() {}

  /** A locale that names no character set is taken for UTF-8. */
  private static Charset charset() {
    String name = System.getProperty("native.encoding", UTF_8.name());
    Charset charset = Charset.isSupported(name) ? Charset.forName(name) : UTF_8;
    return charset.equals(US_ASCII) ? UTF_8 : charset;
  }

  static byte[] of(String text) {
    return text.getBytes(charset());
  }

  static String decode(byte[] local) {
    return new String(local, charset());
  }

  /** Converts a text file, unless it is UTF-8 already. A byte order mark overrules the locale. */
  static byte[] toUtf8(byte[] file, boolean convert) {
    ByteSource start = ByteSource.of(file);
    if (start.matches(0, "\357\273\277")) {
      return Arrays.copyOfRange(file, 3, file.length);
    }
    boolean wide = start.matches(0, "\377\376") || start.matches(0, "\376\377");
    Charset charset = wide ? UTF_16 : charset();
    return !convert || charset.equals(UTF_8) ? file : new String(file, charset).getBytes(UTF_8);
  }

  static byte[] fromUtf8(byte[] utf8) {
    return charset().equals(UTF_8) ? utf8 : of(new String(utf8, UTF_8));
  }
}
