package io.mfilter.transform.jpeg.external;

import io.mfilter.error.UnsupportedDataException;
import io.mfilter.io.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** One packer's section of MFilter7z.ini. A mistake in any other section does no harm. */
final class IniSection {
  static final int MAX_FILE_SIZE = 1 << 20;

  private static final char DOS_END_OF_FILE = 0x1A;

  private final Path file;
  private final int number;
  private final String codePage;
  private final Map<String, Entry> entries = new HashMap<>();

  /** A value, already split into words. */
  record Entry(String key, List<String> words, int line) {}

  private IniSection(Path file, int number, String codePage) {
    this.file = file;
    this.number = number;
    this.codePage = codePage;
  }

  static IniSection read(Path file, int number) throws UnsupportedDataException {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MAX_FILE_SIZE + 1);
    } catch (NoSuchFileException e) {
      throw missing(file, number, "does not exist");
    } catch (IOException e) {
      String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
      throw missing(file, number, "cannot be read: " + cause);
    }
    if (bytes.length > MAX_FILE_SIZE) {
      throw missing(file, number, "is larger than " + (MAX_FILE_SIZE >> 20) + " MiB");
    }
    return parse(file, IniText.decode(bytes), number);
  }

  static IniSection parse(Path file, IniText ini, int number) throws UnsupportedDataException {
    IniSection section = new IniSection(file, number, ini.codePage());
    boolean found = false;
    boolean inside = false;
    int lineNumber = 0;
    for (String raw : ini.text().replace(DOS_END_OF_FILE, ' ').lines().toList()) {
      lineNumber++;
      String line = Words.trim(raw);
      if (line.startsWith("[")) {
        inside = names(line, number);
        found |= inside;
      } else if (inside && !line.isEmpty() && !Words.startsComment(line.charAt(0))) {
        section.add(line, lineNumber);
      }
    }
    if (!found) {
      throw missing(file, number, "has none");
    }
    return section;
  }

  private static boolean names(String heading, int number) {
    int end = heading.indexOf(']');
    return end > 0 && Words.trim(heading.substring(1, end)).matches("0*" + number);
  }

  private static UnsupportedDataException missing(Path file, int number, String why) {
    return new UnsupportedDataException(
        Text.printable(
            "JPEG packer "
                + number
                + " needs a section ["
                + number
                + "] in "
                + file
                + ", which "
                + why));
  }

  private void add(String line, int lineNumber) throws UnsupportedDataException {
    int equals = line.indexOf('=');
    if (equals < 0) {
      throw mistake(lineNumber, "expected Key=value, but found " + line);
    }
    String key = Words.trim(line.substring(0, equals));
    Optional<List<String>> words = Words.split(line.substring(equals + 1));
    if (words.isEmpty()) {
      throw mistake(lineNumber, key + " has a quote that is not closed");
    }
    if (!words.get().isEmpty()) {
      Entry earlier =
          entries.putIfAbsent(
              key.toLowerCase(Locale.ROOT), new Entry(key, words.get(), lineNumber));
      if (earlier != null && !earlier.words().equals(words.get())) {
        throw mistake(lineNumber, key + " was already set on line " + earlier.line());
      }
    }
  }

  int number() {
    return number;
  }

  Path folder() {
    return file.toAbsolutePath().resolveSibling("");
  }

  /** Returns the code page that had to be assumed, or an empty string. */
  String codePage() {
    return codePage;
  }

  Optional<Entry> find(String key) {
    return Optional.ofNullable(entries.get(key.toLowerCase(Locale.ROOT)));
  }

  Entry require(String key) throws UnsupportedDataException {
    Optional<Entry> entry = find(key);
    if (entry.isEmpty()) {
      throw new UnsupportedDataException(
          Text.printable(file + ": section [" + number + "] has no " + key + " line"));
    }
    return entry.get();
  }

  UnsupportedDataException mistake(int line, String problem) {
    return new UnsupportedDataException(Text.printable(file + ", line " + line + ": " + problem));
  }
}
