package io.mfilter.bench;

import io.mfilter.MFilterOptions;
import io.mfilter.sevenz.MFilterSevenZ;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZMethod;
import org.apache.commons.compress.archivers.sevenz.SevenZMethodConfiguration;
import org.apache.commons.compress.archivers.sevenz.SevenZOutputFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** Measures how time grows: with many small entries, ten times the data, and false signatures. */
public final class Scale {
  private static final int SMALL_FILES = 10_000;
  private static final int TIMES = 10;

  private Scale() {}

  public static void main(String[] folders) throws IOException {
    smallFiles();
    List<byte[]> files = new ArrayList<>();
    for (String folder : folders) {
      files.addAll(FileSet.of(Path.of(folder)).contents());
    }
    if (!files.isEmpty()) {
      Repeated.measure(files, TIMES);
    }
    FalseSignatures.measure();
  }

  private static void smallFiles() throws IOException {
    List<byte[]> files = new ArrayList<>();
    Random random = new Random(1);
    for (int i = 0; i < SMALL_FILES; i++) {
      files.add(Synthetic.text(200 + random.nextInt(8000), i));
    }
    SevenZMethodConfiguration lzma2 = new SevenZMethodConfiguration(SevenZMethod.LZMA2);
    SevenZMethodConfiguration filter = MFilterSevenZ.method(MFilterOptions.defaults());
    double[] seconds =
        StreamTimer.bestSeconds(
            () -> archive(files, List.of(lzma2)), () -> archive(files, List.of(filter, lzma2)));
    double without = seconds[0];
    double with = seconds[1];
    System.out.printf(
        "%d small files through SevenZOutputFile: %s s without the filter, %s s with it, ratio %s%n",
        SMALL_FILES,
        Benchmark.number(without),
        Benchmark.number(with),
        Benchmark.number(with / without));
  }

  private static void archive(List<byte[]> files, List<SevenZMethodConfiguration> methods)
      throws IOException {
    try (SevenZOutputFile out = new SevenZOutputFile(new SeekableInMemoryByteChannel())) {
      out.setContentMethods(methods);
      for (int i = 0; i < files.size(); i++) {
        SevenZArchiveEntry entry = new SevenZArchiveEntry();
        entry.setName(i + ".txt");
        out.putArchiveEntry(entry);
        out.write(files.get(i));
        out.closeArchiveEntry();
      }
    }
  }
}
