package io.mfilter.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * What a program did with the files that it took.
 *
 * @param peakKib the most resident memory of any of its processes, or 0 if unknown
 */
record Measurement(
    FileSet taken, long packed, double packSeconds, double unpackSeconds, long peakKib) {
  static Measurement nothing(String name) {
    return new Measurement(new FileSet(name, List.of()), 0, 0, 0, 0);
  }

  Measurement plus(Measurement other) {
    List<Path> files = new ArrayList<>(taken.files());
    files.addAll(other.taken.files());
    return new Measurement(
        new FileSet(taken.name(), files),
        packed + other.packed,
        packSeconds + other.packSeconds,
        unpackSeconds + other.unpackSeconds,
        Math.max(peakKib, other.peakKib));
  }

  Measurement best(Measurement again) {
    return new Measurement(
        taken,
        packed,
        Math.min(packSeconds, again.packSeconds),
        Math.min(unpackSeconds, again.unpackSeconds),
        Math.max(peakKib, again.peakKib));
  }

  double percent() {
    return 100.0 * packed / taken.bytes();
  }

  double packSpeed() {
    return taken.bytes() / packSeconds / 1e6;
  }

  double unpackSpeed() {
    return taken.bytes() / unpackSeconds / 1e6;
  }
}
