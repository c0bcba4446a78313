package io.mfilter.bench;

import io.mfilter.testing.Peers;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * A command that packs and unpacks. In its words, {} stands for the file's name, {n} for the number
 * of threads, and {all} for the names of all files, which makes it an archiver.
 *
 * @param kinds the transforms whose data it takes; none means any data
 * @param suffix that of the packed file, which is named "in"
 */
record Program(String label, Set<String> kinds, String suffix, String pack, String unpack) {
  private static final Set<String> ANY = Set.of();
  private static final Set<String> JPEG = Set.of("jpeg");
  private static final Set<String> AUDIO = Set.of("wav");
  private static final Set<String> PICTURES = Set.of("delta");

  static final Program BRUNSLI =
      new Program("cbrunsli", JPEG, "brn", "cbrunsli {} in.brn", "dbrunsli in.brn {}");
  static final Program LEPTON =
      new Program(
          "lepton",
          JPEG,
          "lep",
          "lepton -singlethread -skipverify -allowprogressive {} in.lep",
          "lepton -singlethread in.lep {}");
  static final Program PACK_JPG =
      new Program("packJPG", JPEG, "pjg", "packJPG -np {}", "packJPG -np in.pjg");
  static final Program WAVPACK = wavpack("-hh");
  static final Program WAVPACK_EXTRA = wavpack("-hhx6");
  static final Program JPEG_XL =
      new Program(
          "cjxl -e 7",
          Set.of("jpeg", "delta"),
          "jxl",
          "cjxl {} in.jxl -d 0 -e 7 --num_threads=0",
          "djxl in.jxl {} --num_threads=0");

  static final List<Program> ALL =
      List.of(
          mfilter("mfilter", ANY),
          mfilter("mfilter:a1", JPEG),
          mfilter("mfilter:x9", Set.of("jpeg", "wav", "delta", "mixed")),
          new Program("7zz", ANY, "7z", "7zz a -mmt={n} in.7z {all}", "7zz x -mmt={n} -oout in.7z"),
          new Program("xz", ANY, "{}.xz", "xz -k -T1 {}", "xz -d -T1 {}.xz"),
          BRUNSLI,
          LEPTON,
          PACK_JPG,
          JPEG_XL,
          WAVPACK,
          WAVPACK_EXTRA,
          new Program("flac -8", AUDIO, "flac", "flac -8 -o in.flac {}", "flac -d -o {} in.flac"));

  private static Program mfilter(String spec, Set<String> kinds) {
    return new Program(
        spec,
        kinds,
        "7z",
        "mfilter a in.7z -T {n} -m " + spec + " {all}",
        "mfilter x in.7z -T {n} -o out");
  }

  private static Program wavpack(String mode) {
    return new Program(
        "wavpack " + mode,
        AUDIO,
        "wv",
        "wavpack -q " + mode + " {} -o in.wv",
        "wvunpack -q in.wv -o {}");
  }

  boolean isOurs() {
    return pack.startsWith("mfilter ");
  }

  /** Audio and picture programs may write other headers around the same samples. */
  boolean promisesTheSameBytes() {
    return !isOurs() && kinds.equals(JPEG);
  }

  boolean isArchiver() {
    return pack.contains("{all}");
  }

  boolean suits(String kind) {
    return (kinds.isEmpty() || kinds.contains(kind))
        && (isOurs() || Peers.isInstalled(pack.substring(0, pack.indexOf(' '))));
  }

  String packedName(String file) {
    return suffix.startsWith("{}") ? suffix.replace("{}", file) : "in." + suffix;
  }

  /** Fills in a template. File names stay single words, since no shell is involved. */
  static List<String> words(String template, List<String> files, int threads) {
    List<String> words = new ArrayList<>();
    for (String word : template.split(" ")) {
      switch (word) {
        case "mfilter" -> words.add(words.isEmpty() ? Benchmark.ROOT + "/bin/mfilter" : word);
        case "{all}" -> words.addAll(files);
        default -> words.add(word.replace("{n}", "" + threads).replace("{}", files.get(0)));
      }
    }
    return words;
  }
}
