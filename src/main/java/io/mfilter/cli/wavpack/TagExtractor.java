package io.mfilter.cli.wavpack;

import static io.mfilter.cli.wavpack.CommonFlags.refuse;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.mfilter.cli.OutputFile;
import io.mfilter.format.tag.Tag;
import io.mfilter.format.tag.TagItem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes tag items to standard output or to files. */
final class TagExtractor {
  private static final int MAX_NAME = 200;

  private final Tag tag;
  private final WvunpackFlags flags;
  private final Batch batch;

  TagExtractor(Tag tag, WvunpackFlags flags, Batch batch) {
    this.tag = tag;
    this.flags = flags;
    this.batch = batch;
  }

  void toPipe(String key) throws IOException {
    TagItem item = tag.get(key);
    if (item == null) {
      throw new IOException("there is no tag \"" + key + "\"");
    }
    batch.terminal().out().write(contentOf(item));
  }

  /** Extracts "Field" or "Field=name" beside the audio output. */
  void toFile(String request, Path input, Path audio) throws IOException {
    int equals = request.indexOf('=');
    String key = equals > 0 ? request.substring(0, equals) : request;
    TagItem item = tag.get(key);
    if (item == null) {
      batch.tell("there is no tag \"" + key + "\" to extract");
      return;
    }
    String pattern = equals > 0 ? request.substring(equals + 1) : "";
    String own = safeName(item.isBinary() ? item.fileName() : key + ".txt", key);
    Path target;
    try {
      target = audio.resolveSibling(pattern.isEmpty() ? own : expand(pattern, own, audio));
    } catch (InvalidPathException e) {
      throw new IOException("tag \"" + key + "\" names no possible file", e);
    }
    refuse(Files.isSymbolicLink(target), "not writing a tag through the link " + target);
    refuse(
        Names.isSame(target, input) || Names.isSame(target, Names.correctionOf(input)),
        "not replacing " + target + " with a tag");
    if (!batch.mayWrite(target)) {
      batch.warn("not overwriting " + target);
      return;
    }
    try (OutputFile out = OutputFile.create(target, Files.exists(target))) {
      out.stream().write(contentOf(item));
      out.commit();
    }
    batch.tell("extracted tag \"" + key + "\" to " + target);
  }

  /** Keeps only the last part of a name, which then neither climbs, hides nor names a drive. */
  private static String safeName(String name, String key) {
    String last = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    String safe = last.replaceAll("[\\p{Cc}\\p{Cf}:*?\"<>|]", "_").replaceFirst("^[. ]+", "");
    return safe.isEmpty() || safe.length() > MAX_NAME
        ? key.replaceAll("[^\\w() -]", "_") + ".bin"
        : safe;
  }

  private static String expand(String pattern, String own, Path audio) {
    return Pattern.compile("%[ate]")
        .matcher(pattern)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(
                    switch (code.group()) {
                      case "%a" -> Names.stem(Names.of(audio));
                      case "%t" -> Names.stem(own);
                      default -> own.contains(".") ? Names.extension(own) : "";
                    }));
  }

  /** Text gets this system's line ends and, unless that is turned off, its character set. */
  private byte[] contentOf(TagItem item) {
    if (item.isBinary()) {
      return item.content();
    }
    String lines = new String(item.content(), ISO_8859_1).replace("\r", "");
    byte[] utf8 = lines.replace("\n", System.lineSeparator()).getBytes(ISO_8859_1);
    return flags.convertText ? LocalText.fromUtf8(utf8) : utf8;
  }
}
