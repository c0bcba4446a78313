package io.mfilter.cli.wavpack;

import static io.mfilter.cli.wavpack.CommonFlags.refuse;

import io.mfilter.cli.Main;
import io.mfilter.format.tag.ApeTag;
import io.mfilter.format.tag.Tag;
import io.mfilter.format.tag.TagItem;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Puts a new file's tag together from the source's tags and the command line. */
final class TagComposer {
  /** Players and older versions of WavPack read no more. */
  private static final int USUAL_MAX_BYTES = 1 << 20;

  private final WavpackFlags flags;
  private final List<TagItem> given = new ArrayList<>();

  /** Reads the files that tags name, so that a mistake shows before any work is done. */
  TagComposer(WavpackFlags flags) throws IOException {
    this.flags = flags;
    for (TagArgument argument : flags.tags) {
      given.add(itemOf(argument));
    }
    checkSize(given);
  }

  /** Returns the bytes of the tag. Later items win: imported, kept, given. */
  byte[] compose(Tag kept, @Nullable Tag imported) throws IOException {
    List<TagItem> added = new ArrayList<>(imported == null ? List.of() : imported.items());
    Tag tag = new Tag(ApeTag.KIND);
    added.forEach(tag::put);
    for (TagItem item : kept.items()) {
      tag.put(TagArgument.isSupplied(item.key()) ? supplied(item.key()) : item);
    }
    given.forEach(tag::put);
    added.addAll(given);
    checkSize(added);
    return ApeTag.write(tag);
  }

  private void checkSize(List<TagItem> items) throws IOException {
    checkSize(items.stream().mapToLong(item -> item.value().length).sum());
  }

  private void checkSize(long bytes) throws IOException {
    refuse(bytes > ApeTag.MAX_BYTES, "the tags are larger than 16 MB");
    refuse(
        bytes > USUAL_MAX_BYTES && !flags.hugeTags,
        "the tags are larger than 1 MB; --allow-huge-tags allows that");
  }

  private TagItem supplied(String key) {
    boolean encoder = key.equalsIgnoreCase("Encoder");
    return TagItem.text(key, encoder ? "MFilter " + Main.version() : flags.describe());
  }

  private TagItem itemOf(TagArgument argument) throws IOException {
    String key = argument.key();
    String value = argument.value();
    if (value == null) {
      return supplied(key);
    }
    if (!value.startsWith("@")) {
      return flags.convertText ? TagItem.text(key, value) : TagItem.text(key, LocalText.of(value));
    }
    Path file = find(value.substring(1));
    checkSize(Files.size(file));
    byte[] content = Files.readAllBytes(file);
    if (argument.binary()) {
      String extension = Names.extension(Names.of(file));
      return TagItem.file(key, extension.isEmpty() ? "" : "." + extension, content);
    }
    return TagItem.text(key, LocalText.toUtf8(content, flags.convertText));
  }

  /** Looks here, beside the first input and beside the output. A pattern has to match one file. */
  private Path find(String name) throws IOException {
    List<Path> places = new ArrayList<>();
    places.add(Path.of(name));
    places.add(Path.of(flags.inputs.get(0)).resolveSibling(name));
    if (flags.output != null) {
      Path output = Path.of(flags.output);
      places.add(Files.isDirectory(output) ? output.resolve(name) : output.resolveSibling(name));
    }
    for (Path place : places) {
      List<Path> matches = Files.isRegularFile(place) ? List.of(place) : matches(place);
      if (matches.size() == 1) {
        return matches.get(0);
      }
    }
    throw new IOException("no single file is found for the tag value @" + name);
  }

  private static List<Path> matches(Path place) throws IOException {
    Path folder = place.toAbsolutePath().getParent();
    List<Path> matches = new ArrayList<>();
    if (folder != null && Files.isDirectory(folder)) {
      String pattern =
          Pattern.quote(Names.of(place)).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q");
      try (DirectoryStream<Path> files =
          Files.newDirectoryStream(
              folder, file -> Names.of(file).matches(pattern) && Files.isRegularFile(file))) {
        files.forEach(matches::add);
      }
    }
    return matches;
  }
}
