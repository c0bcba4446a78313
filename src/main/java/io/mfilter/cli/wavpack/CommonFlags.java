package io.mfilter.cli.wavpack;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a command line of the originals' syntax, and holds what both commands' flags share.
 *
 * <p>A mistake is a plain {@link IOException}, since the originals end with status 1 for it.
 */
abstract class CommonFlags {
  static final String PIPE = "-";

  private static final int MAX_THREADS = 12;

  final List<String> inputs = new ArrayList<>();
  @Nullable String output;
  int threads = Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors());
  boolean help;
  boolean version;
  boolean quiet;
  boolean yes;
  boolean noOverwrite;
  boolean delete;
  boolean copyTime;
  boolean md5;
  boolean convertText = true;

  private boolean outputDue;

  /** Takes a flag of this command alone, and tells whether it is one. */
  abstract boolean shortFlag(char flag, Cluster cluster) throws IOException;

  /** Like {@link #shortFlag}, for "--name" or "--name=value". */
  abstract boolean longFlag(String name, String value) throws IOException;

  /** Takes a word that a flag has been waiting for, and tells whether one was. */
  abstract boolean argument(String word) throws IOException;

  /** Refuses flags that do not go together. */
  abstract void check() throws IOException;

  final void parse(List<String> words) throws IOException {
    for (String word : words) {
      if (word.startsWith("--") && word.length() > 2) {
        takeLong(word);
      } else if (word.startsWith("-") && word.length() > 1) {
        takeShort(word);
      } else {
        takeOperand(word);
      }
      if (help || version) {
        return;
      }
    }
    refuse(outputDue, "-o needs a file or folder");
    refuse(inputs.contains(PIPE) && inputs.size() > 1, "standard input has to be the only input");
    refuse(yes && noOverwrite, "-y and --no-overwrite exclude each other");
    check();
    refuse(inputs.isEmpty(), "no input file is named (--help lists the options)");
  }

  private void takeLong(String word) throws IOException {
    int equals = word.indexOf('=');
    String name = word.substring(2, equals < 0 ? word.length() : equals);
    String value = equals < 0 ? "" : word.substring(equals + 1);
    if (name.equals("threads")) {
      threads = value.isEmpty() ? threads : number("--threads", value, 1, MAX_THREADS);
      return;
    }
    switch (word) {
      case "--help" -> help = true;
      case "--version" -> version = true;
      case "--no-threads" -> threads = 1;
      case "--no-overwrite" -> noOverwrite = true;
      case "--no-utf8-convert" -> convertText = false;
      default -> refuse(!longFlag(name, value), "unknown option " + word);
    }
  }

  private void takeShort(String word) throws IOException {
    Cluster cluster = new Cluster(word);
    while (cluster.hasNext()) {
      char flag = cluster.next();
      switch (flag) {
        case 'd' -> delete = true;
        case 'm' -> md5 = true;
        case 'o' -> outputDue = true;
        case 'q' -> quiet = true;
        case 't' -> copyTime = true;
        case 'y' -> yes = true;
        // There is no console title to set.
        case 'z' -> cluster.integer(0, Integer.MAX_VALUE);
        default -> refuse(!shortFlag(flag, cluster), "unknown option -" + flag + " in " + word);
      }
    }
  }

  private void takeOperand(String word) throws IOException {
    if (argument(word)) {
      return;
    }
    if (outputDue) {
      output = word;
      outputDue = false;
    } else {
      inputs.add(word);
    }
  }

  final boolean writesToPipe() {
    return output == null ? inputs.contains(PIPE) : output.equals(PIPE);
  }

  static int number(String flag, String text, int least, int most) throws IOException {
    long value = text.matches("\\d{1,10}") ? Long.parseLong(text) : -1;
    refuse(value < least || value > most, flag + " takes a number from " + least + " to " + most);
    return (int) value;
  }

  static void refuse(boolean wrong, String message) throws IOException {
    if (wrong) {
      throw new IOException(message);
    }
  }
}
