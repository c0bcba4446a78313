package io.mfilter.bench;

import io.mfilter.testing.Peers;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.file.PathUtils;

/** Times whole programs, from start to exit, on copies of the files. */
final class ProcessTimer {
  private static final int MAX_RUNS = 3;
  private static final double ENOUGH_SECONDS = 10;

  private ProcessTimer() {}

  private record Run(boolean succeeded, double seconds, long peakKib) {}

  /** Returns the best of three runs, or of fewer where they take long. */
  static Measurement measure(Program program, FileSet set, int threads)
      throws IOException, InterruptedException {
    Measurement best = once(program, set, threads);
    double seconds = best.packSeconds() + best.unpackSeconds();
    for (int runs = 1; runs < MAX_RUNS && runs * seconds < ENOUGH_SECONDS; runs++) {
      best = best.best(once(program, set, threads));
    }
    return best;
  }

  private static Measurement once(Program program, FileSet set, int threads)
      throws IOException, InterruptedException {
    if (program.isArchiver()) {
      return packAndUnpack(program, set, threads);
    }
    Measurement sum = Measurement.nothing(set.name());
    for (Path file : set.files()) {
      sum = sum.plus(packAndUnpack(program, new FileSet(set.name(), List.of(file)), threads));
    }
    return sum;
  }

  private static Measurement packAndUnpack(Program program, FileSet set, int threads)
      throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("mfilter-bench");
    try {
      List<String> names = new ArrayList<>();
      for (Path file : set.files()) {
        String name = file.getFileName().toString();
        names.add(program.isArchiver() ? "./" + name : "in." + PathUtils.getExtension(file));
        Files.write(folder.resolve(names.get(names.size() - 1)), Files.readAllBytes(file));
      }
      Run pack = run(Program.words(program.pack(), names, threads), folder);
      Path packed = folder.resolve(program.packedName(names.get(0)));
      if (!pack.succeeded() || !Files.exists(packed)) {
        return Measurement.nothing(set.name());
      }
      long size = Files.size(packed);
      for (String name : names) {
        Files.delete(folder.resolve(name));
      }
      Run unpack = run(Program.words(program.unpack(), names, threads), folder);
      if (program.isOurs()) {
        checkRestored(set, folder.resolve("out"));
      }
      long peak = Math.max(pack.peakKib(), unpack.peakKib());
      boolean exact =
          !program.promisesTheSameBytes()
              || isSame(set.files().get(0), folder.resolve(names.get(0)));
      return unpack.succeeded() && exact
          ? new Measurement(set, size, pack.seconds(), unpack.seconds(), peak)
          : Measurement.nothing(set.name());
    } finally {
      PathUtils.deleteDirectory(folder);
    }
  }

  private static void checkRestored(FileSet set, Path folder) throws IOException {
    for (Path file : set.files()) {
      if (!isSame(file, folder.resolve(file.getFileName()))) {
        throw new IOException("restored with other bytes: " + file);
      }
    }
  }

  private static boolean isSame(Path original, Path restored) throws IOException {
    return Files.exists(restored) && Files.mismatch(original, restored) < 0;
  }

  private static Run run(List<String> words, Path folder) throws IOException, InterruptedException {
    Path peak = folder.resolve(".peak");
    List<String> command = new ArrayList<>(words);
    if (Peers.isInstalled("time")) {
      command.addAll(0, List.of("time", "-q", "-f", "%M", "-o", peak.toString()));
    }
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.redirectOutput(Redirect.DISCARD).redirectError(Redirect.DISCARD);
    long start = System.nanoTime();
    Process process = builder.start();
    process.getOutputStream().close();
    boolean succeeded = process.waitFor() == 0;
    double seconds = (System.nanoTime() - start) / 1e9;
    boolean known = succeeded && Files.exists(peak);
    return new Run(succeeded, seconds, known ? Long.parseLong(Files.readString(peak).strip()) : 0);
  }
}
