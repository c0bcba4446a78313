package io.mfilter.bench;

import io.mfilter.MFilterOptions;
import io.mfilter.spi.Signature;
import io.mfilter.spi.Transform;
import io.mfilter.testing.Golden;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;

/** Times inputs that are nothing but signatures, or the starts of real files, at two lengths. */
final class FalseSignatures {
  private static final int SHORT = 10_000_000;
  private static final int LONG = 100_000_000;

  /** Enough for a header that claims far more than follows. */
  private static final int START_LENGTH = 200;

  private FalseSignatures() {}

  static void measure() throws IOException {
    System.out.println("\n| repeated | MB/s at 10 MB | MB/s at 100 MB |\n|---|--:|--:|");
    for (Map.Entry<String, byte[]> unit : units().entrySet()) {
      speed(unit.getValue(), SHORT / 10);
      String small = speed(unit.getValue(), SHORT);
      System.out.println(Benchmark.row(unit.getKey(), small, speed(unit.getValue(), LONG)));
    }
  }

  private static Map<String, byte[]> units() throws IOException {
    Map<String, byte[]> units = new LinkedHashMap<>();
    for (Transform transform : ServiceLoader.load(Transform.class)) {
      for (Signature signature : transform.signatures()) {
        String name = transform.name() + " " + HexFormat.of().formatHex(signature.bytes());
        units.put(name, signature.bytes());
      }
    }
    Map<String, Path> byExtension = new LinkedHashMap<>();
    for (Path file : Golden.list(Golden.FOLDER.resolve("inputs"))) {
      byExtension.putIfAbsent(file.getFileName().toString().replaceAll("-.*\\.", " ."), file);
    }
    for (Map.Entry<String, Path> file : byExtension.entrySet()) {
      units.put(file.getKey(), Arrays.copyOf(Files.readAllBytes(file.getValue()), START_LENGTH));
    }
    return units;
  }

  private static String speed(byte[] unit, int length) throws IOException {
    byte[] input = new byte[length];
    for (int at = 0; at < length; at += unit.length) {
      System.arraycopy(unit, 0, input, at, Math.min(unit.length, length - at));
    }
    MFilterOptions options = MFilterOptions.builder().threads(1).build();
    long start = System.nanoTime();
    StreamTimer.encode(List.of(input), options, OutputStream.nullOutputStream());
    return Benchmark.number(length * 1e3 / (System.nanoTime() - start));
  }
}
