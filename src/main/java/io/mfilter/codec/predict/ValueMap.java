package io.mfilter.codec.predict;

import io.mfilter.error.CorruptDataException;
import io.mfilter.io.ByteReader;
import io.mfilter.io.ByteWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Numbers the values that a plane uses from zero up, where they lie far apart: after a tone curve,
 * with unused low bits, or in a mask. A plane of one value is then empty.
 */
public final class ValueMap {
  private static final ValueMap IDENTITY = new ValueMap(new char[0]);
  private static final int PROBES = 1024;

  /** The least saving on each sample that is worth distorting the plane for. */
  private static final int MIN_GAIN = BitCost.BIT / 12;

  /** The values in use, rising. */
  private final char[] values;

  private ValueMap(char[] values) {
    this.values = values;
  }

  /** Writes a map for each plane and applies it. Returns the planes that are left to be coded. */
  public static List<Plane> compact(List<Plane> planes, ByteWriter out) {
    List<ValueMap> maps = new ArrayList<>();
    for (Plane plane : planes) {
      ValueMap map = choose(plane);
      map.write(out);
      map.toRanks(plane);
      maps.add(map);
    }
    return coded(maps, planes);
  }

  /** Reads the maps that {@link #compact} wrote. */
  public static List<ValueMap> read(ByteReader in, List<Plane> planes) throws CorruptDataException {
    List<ValueMap> maps = new ArrayList<>();
    for (Plane plane : planes) {
      int limit = 1 << plane.bits();
      char[] values = new char[in.varint("value count", 0, Math.min(limit, in.remaining()))];
      for (int i = 0, next = 0; i < values.length; i++) {
        values[i] = (char) (next + in.varint("value gap", 0, limit - 1 - next));
        next = values[i] + 1;
      }
      maps.add(new ValueMap(values));
    }
    return maps;
  }

  /** Returns views of the planes that have several values, as deep as their ranks need. */
  public static List<Plane> coded(List<ValueMap> maps, List<Plane> planes) {
    List<Plane> coded = new ArrayList<>();
    for (int i = 0; i < planes.size(); i++) {
      ValueMap map = maps.get(i);
      if (map.values.length == 0) {
        coded.add(planes.get(i));
      } else if (map.values.length > 1) {
        coded.add(planes.get(i).withBits(map.rankBits()));
      }
    }
    return coded;
  }

  /** Replaces decoded ranks with their values. */
  public void toValues(Plane plane) {
    if (values.length > 0) {
      translate(plane, Arrays.copyOf(values, 1 << rankBits()));
    }
  }

  private int rankBits() {
    return Integer.SIZE - Integer.numberOfLeadingZeros(values.length - 1);
  }

  private void toRanks(Plane plane) {
    if (values.length > 1) {
      char[] ranks = new char[1 << plane.bits()];
      for (int rank = 0; rank < values.length; rank++) {
        ranks[values[rank]] = (char) rank;
      }
      translate(plane, ranks);
    }
  }

  private static void translate(Plane plane, char[] table) {
    char[] samples = plane.samples();
    if (table.length == 1) {
      Arrays.fill(samples, table[0]);
      return;
    }
    for (int i = 0; i < samples.length; i++) {
      samples[i] = table[samples[i] & (table.length - 1)];
    }
  }

  private void write(ByteWriter out) {
    out.varint(values.length);
    int next = 0;
    for (char value : values) {
      out.varint(value - next);
      next = value + 1;
    }
  }

  private static ValueMap choose(Plane plane) {
    char[] samples = plane.samples();
    if (samples.length < (1 << plane.bits()) / 64) {
      return IDENTITY;
    }
    char[] values = valuesInUse(samples, plane.bits());
    if (values.length == 1) {
      return new ValueMap(values);
    }
    // A sample saves as many bits as the distance to the values on either side of it holds.
    long saved = 0;
    for (int probe = 0; probe < PROBES; probe++) {
      int rank = Arrays.binarySearch(values, samples[Scatter.position(probe, samples.length)]);
      int below = Math.max(rank - 1, 0);
      int above = Math.min(rank + 1, values.length - 1);
      saved += BitCost.log2(values[above] - values[below]) - BitCost.log2(above - below);
    }
    // Values that lie apart by chance save no more than their list costs.
    long listCost = 0;
    for (int rank = 1; rank < values.length; rank++) {
      listCost += BitCost.log2(values[rank] - values[rank - 1]) + 2 * BitCost.BIT;
    }
    boolean pays = (saved / PROBES - MIN_GAIN) * samples.length > 2 * listCost;
    return pays ? new ValueMap(values) : IDENTITY;
  }

  private static char[] valuesInUse(char[] samples, int bits) {
    boolean[] used = new boolean[1 << bits];
    for (char sample : samples) {
      used[sample & (used.length - 1)] = true;
    }
    char[] values = new char[used.length];
    int count = 0;
    for (int value = 0; value < used.length; value++) {
      if (used[value]) {
        values[count++] = (char) value;
      }
    }
    return Arrays.copyOf(values, count);
  }
}
