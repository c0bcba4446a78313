package io.mfilter.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Runs Jazzer on each named target, or on all, for some minutes. What it learns stays in
 * target/fuzz for the next run, and so does an input that shows a fault.
 */
public final class Fuzz {
  private static final Path ROOT = Path.of(System.getProperty("mfilter.root", "."));

  private static Target target;

  private Fuzz() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (arguments.length == 0) {
      System.err.println("usage: fuzz MINUTES [TARGET...], of " + List.of(Target.values()));
      System.exit(2);
    }
    int minutes = Integer.parseInt(arguments[0]);
    List<Target> named = Stream.of(arguments).skip(1).map(Fuzz::named).toList();
    List<Target> failed = new ArrayList<>();
    for (Target next : named.isEmpty() ? List.of(Target.values()) : named) {
      if (!survives(next, minutes)) {
        failed.add(next);
      }
    }
    System.out.println(
        failed.isEmpty() ? "no faults" : "faults in " + failed + ": see target/fuzz");
    System.exit(failed.isEmpty() ? 0 : 1);
  }

  /** Called by Jazzer. */
  public static void fuzzerInitialize(String[] arguments) {
    target = named(arguments[0]);
  }

  /** Called by Jazzer. */
  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    target.check(input);
  }

  private static Target named(String name) {
    return Target.valueOf(name.toUpperCase(Locale.ROOT));
  }

  private static boolean survives(Target next, int minutes)
      throws IOException, InterruptedException {
    Path folder = ROOT.resolve("target/fuzz").resolve(next.folder()).toAbsolutePath();
    Path corpus = Files.createDirectories(folder.resolve("corpus"));
    List<byte[]> seeds = next.seeds();
    for (int i = 0; i < seeds.size(); i++) {
      Files.write(corpus.resolve("seed-" + i), seeds.get(i));
    }
    List<String> command =
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx256m",
            "-XX:+UseSerialGC",
            "-XX:-OmitStackTraceInFastThrow",
            "-cp",
            System.getProperty("java.class.path"),
            "com.code_intelligence.jazzer.Jazzer",
            "--target_class=" + Fuzz.class.getName(),
            "--target_args=" + next,
            "--instrumentation_includes=io.mfilter.**",
            // Tracing every comparison would slow a codec's inner loops  too much.
            "--trace=cov" + (next.tracesComparisons() ? ":cmp" : ""),
            "-max_total_time=" + 60 * minutes,
            "-timeout=120",
            "-print_final_stats=1",
            corpus.toString());
    return new ProcessBuilder(command).directory(folder.toFile()).inheritIO().start().waitFor()
        == 0;
  }
}
