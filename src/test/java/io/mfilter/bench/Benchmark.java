package io.mfilter.bench;

import io.mfilter.MFilterOptions;
import io.mfilter.spi.RegionReport;
import io.mfilter.testing.Events;
import io.mfilter.testing.Samples;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Measures folders of files beside every peer on PATH. Prints Markdown tables, and draws
 * target/performance.svg.
 */
public final class Benchmark {
  static final Path ROOT = Path.of(System.getProperty("mfilter.root", ".")).toAbsolutePath();

  private static final int CORES = Runtime.getRuntime().availableProcessors();
  private static final int SYNTHETIC_MEGABYTES = 64;

  /** A set is of one kind if that transform finds this much of it. */
  private static final double KIND_SHARE = 0.6;

  /** For each kind, our methods and the peer that each is held against. */
  private static final Map<String, List<Pairing>> PAIRINGS =
      Map.of(
          "jpeg",
          List.of(
              new Pairing("mfilter", Program.BRUNSLI),
              new Pairing("mfilter:a1", Program.LEPTON),
              new Pairing("mfilter:x9", Program.PACK_JPG)),
          "wav",
          List.of(
              new Pairing("mfilter", Program.WAVPACK),
              new Pairing("mfilter:x9", Program.WAVPACK_EXTRA)),
          "delta",
          List.of(new Pairing("mfilter", null), new Pairing("mfilter:x9", Program.JPEG_XL)));

  private final List<String> streamRows = new ArrayList<>();
  private final Chart chart = new Chart();

  private record Pairing(String spec, @Nullable Program peer) {}

  private Benchmark() {}

  public static void main(String[] folders) throws IOException, InterruptedException {
    Benchmark benchmark = new Benchmark();
    System.out.printf(
        "%d cores, Java %s. Speeds in MB/s: one thread / all.%n%n", CORES, Runtime.version());
    System.out.println("| set | program | files | size | pack | unpack | peak MiB |");
    System.out.println("|---|---|--:|--:|--:|--:|--:|");
    for (String folder : folders) {
      benchmark.measure(FileSet.of(Path.of(folder)));
    }
    int length = SYNTHETIC_MEGABYTES * 1_000_000;
    benchmark.timeStreams(
        "Base64", List.of(Synthetic.base64(SYNTHETIC_MEGABYTES)), "mfilter", null);
    benchmark.timeStreams("text", List.of(Synthetic.text(length, 1)), "mfilter", null);
    benchmark.timeStreams("noise", List.of(Samples.noise(length, 1)), "mfilter", null);
    System.out.println(
        "\n| set | options | encode | decode | encode, verified | peer | encode ratio | decode ratio |");
    System.out.println("|---|---|--:|--:|--:|---|--:|--:|");
    benchmark.streamRows.forEach(System.out::println);
    Files.writeString(ROOT.resolve("target/performance.svg"), benchmark.chart.svg());
  }

  private void measure(FileSet set) throws IOException, InterruptedException {
    String kind = kindOf(set);
    Map<Program, Measurement> results = new LinkedHashMap<>();
    for (Program program : Program.ALL) {
      Measurement one = program.suits(kind) ? ProcessTimer.measure(program, set, 1) : null;
      if (one != null && one.packed() > 0) {
        results.put(program, one);
        print(set, program, one);
        chart.add(set, program, one);
      }
    }
    for (Pairing pairing : PAIRINGS.getOrDefault(kind, List.of(new Pairing("mfilter", null)))) {
      Measurement peer = results.get(pairing.peer());
      List<byte[]> files = (peer == null ? set : peer.taken()).contents();
      timeStreams(
          set.name(), files, pairing.spec(), peer == null ? null : Map.entry(pairing.peer(), peer));
    }
  }

  private static void print(FileSet set, Program program, Measurement one)
      throws IOException, InterruptedException {
    Measurement all = program.isArchiver() ? ProcessTimer.measure(program, set, CORES) : null;
    long peak = Math.max(one.peakKib(), all == null ? 0 : all.peakKib());
    System.out.println(
        row(
            set.name(),
            "`" + program.label() + "`",
            "" + one.taken().files().size(),
            String.format(Locale.ROOT, "%.1f%%", one.percent()),
            number(one.packSpeed()) + (all == null ? "" : " / " + number(all.packSpeed())),
            number(one.unpackSpeed()) + (all == null ? "" : " / " + number(all.unpackSpeed())),
            peak == 0 ? "" : "" + (peak >> 10)));
  }

  private void timeStreams(
      String name, List<byte[]> files, String spec, Map.@Nullable Entry<Program, Measurement> peer)
      throws IOException {
    StreamTimer.Speeds one = StreamTimer.measure(files, spec, 1);
    StreamTimer.Speeds all = StreamTimer.measure(files, spec, CORES);
    streamRows.add(
        row(
            name,
            "`" + spec + "`",
            pair(one.encode(), all.encode(), 1),
            pair(one.decode(), all.decode(), 1),
            pair(one.verifiedEncode(), all.verifiedEncode(), 1),
            peer == null ? "" : "`" + peer.getKey().label() + "`",
            peer == null ? "" : pair(one.encode(), all.encode(), peer.getValue().packSpeed()),
            peer == null ? "" : pair(one.decode(), all.decode(), peer.getValue().unpackSpeed())));
  }

  private static String kindOf(FileSet set) throws IOException {
    Events events = new Events();
    MFilterOptions options = MFilterOptions.builder().listener(events).verify(false).build();
    StreamTimer.encode(set.contents(), options, OutputStream.nullOutputStream());
    return events.regions.stream()
        .filter(region -> region.depth() == 0)
        .collect(
            Collectors.groupingBy(
                RegionReport::transform, Collectors.summingLong(RegionReport::length)))
        .entrySet()
        .stream()
        .filter(found -> found.getValue() > KIND_SHARE * set.bytes())
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse("mixed");
  }

  private static String pair(double one, double all, double unit) {
    return number(one / unit) + " / " + number(all / unit);
  }

  static String number(double value) {
    return String.format(Locale.ROOT, value < 3 ? "%.2f" : value < 100 ? "%.1f" : "%.0f", value);
  }

  static String row(String... cells) {
    return "| " + String.join(" | ", cells) + " |";
  }
}
