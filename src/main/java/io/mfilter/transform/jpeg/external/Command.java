package io.mfilter.transform.jpeg.external;

import io.mfilter.error.UnsupportedDataException;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One command line of a packer, with its program found.
 *
 * @param key the ini key that it came from, for messages
 */
record Command(String key, Path program, List<String> arguments) {
  private static final Pattern PLACEHOLDER = Pattern.compile("%[12]");
  private static final boolean WINDOWS = File.separatorChar == '\\';

  static Command of(IniSection section, IniSection.Entry entry) throws UnsupportedDataException {
    String name = entry.words().get(0);
    Optional<Path> program =
        findProgram(name, section.folder(), System.getenv().getOrDefault("PATH", ""));
    if (program.isEmpty()) {
      String problem = "cannot find the program \"" + name + "\", or may not run it";
      if (!section.codePage().isEmpty()
          && !StandardCharsets.US_ASCII.newEncoder().canEncode(name)) {
        problem += " (the file was read as " + section.codePage() + "; save it as UTF-8)";
      }
      throw section.mistake(entry.line(), problem);
    }
    return new Command(entry.key(), program.get(), entry.words().subList(1, entry.words().size()));
  }

  /**
   * Looks beside the ini, then on the search path. The system's own search may try the current
   * folder.
   */
  static Optional<Path> findProgram(String name, Path iniFolder, String searchPath) {
    String local = name.replace('\\', File.separatorChar);
    List<String> folders = new ArrayList<>(List.of(iniFolder.toString()));
    if (local.indexOf('/') < 0 && local.indexOf(File.separatorChar) < 0) {
      folders.addAll(List.of(searchPath.split(File.pathSeparator, -1)));
    }
    for (String folder : folders) {
      for (String fileName : WINDOWS ? List.of(local + ".exe", local) : List.of(local)) {
        Optional<Path> program = executable(folder, fileName);
        if (program.isPresent()) {
          return program;
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<Path> executable(String folder, String fileName) {
    try {
      Path path = Path.of(folder).resolve(fileName);
      boolean runs = path.isAbsolute() && Files.isRegularFile(path) && Files.isExecutable(path);
      return runs ? Optional.of(path) : Optional.empty();
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** Returns the program and its arguments. Each stays one word, whatever the paths hold. */
  List<String> with(Path input, Path output) {
    List<String> words = new ArrayList<>(List.of(program.toString()));
    for (String argument : arguments) {
      words.add(
          PLACEHOLDER
              .matcher(argument)
              .replaceAll(
                  found ->
                      Matcher.quoteReplacement(
                          (found.group().equals("%1") ? input : output).toString())));
    }
    return words;
  }
}
