package io.mfilter.codec.brunsli;

import java.util.Arrays;

/**
 * Groups contexts that can share a distribution. Contexts start out grouped by the mean and spread
 * of their symbols; then each moves to the group that codes it best, before and after groups merge
 * wherever that saves bits.
 */
final class Clustering {
  private static final int SYMBOLS = Magnitudes.SYMBOLS;
  private static final int MEAN_STEPS = 42;
  private static final int SPREAD_STEPS = MagnitudeCodes.MOST_DISTRIBUTIONS / MEAN_STEPS;
  private static final int NONE = -1;

  /** About what the context map pays to repeat a group. */
  private static final float STAYING_BITS = 1;

  /** The part of a group's plain code that the map pays, as it favours recent groups. */
  private static final double NAMING_WEIGHT = 0.5;

  private static final double[] LOGS = new double[257];

  static {
    for (int i = 0; i < LOGS.length; i++) {
      LOGS[i] = StrictMath.log(1 + i / 256.0) / StrictMath.log(2);
    }
  }

  private final int[] symbolCounts;
  private final int[] groupOf;
  private int[][] groups = new int[0][];
  private int[] members = new int[0];

  Clustering(int[] symbolCounts) {
    this.symbolCounts = symbolCounts;
    groupOf = new int[symbolCounts.length / SYMBOLS];
    for (int context = 0; context < groupOf.length; context++) {
      groupOf[context] = seed(context);
    }
    gather();
    reassign();
    merge();
    reassign();
  }

  /** Returns each group's symbol counts. There is always a group. */
  int[][] counts() {
    return groups.length == 0 ? new int[1][SYMBOLS] : groups.clone();
  }

  /** Unused contexts repeat the group before them, which is cheapest to store. */
  int[] contextMap() {
    int[] map = new int[groupOf.length];
    for (int context = 0, group = 0; context < map.length; context++) {
      group = groupOf[context] == NONE ? group : groupOf[context];
      map[context] = group;
    }
    return map;
  }

  private int seed(int context) {
    double total = 0;
    double sum = 0;
    double squares = 0;
    for (int symbol = 0; symbol < SYMBOLS; symbol++) {
      double count = symbolCounts[context * SYMBOLS + symbol];
      total += count;
      sum += count * symbol;
      squares += count * symbol * symbol;
    }
    if (total == 0) {
      return NONE;
    }
    double mean = sum / total;
    double spread = (squares / total - mean * mean) / (mean + 0.01);
    int meanStep = Math.min(MEAN_STEPS - 1, (int) (Math.sqrt(mean) * 12));
    return meanStep * SPREAD_STEPS + Math.min(SPREAD_STEPS - 1, (int) (spread * 2));
  }

  /** Numbers the groups in use as they first appear, and adds up their contexts. */
  private void gather() {
    int[] numbers = new int[MagnitudeCodes.MOST_DISTRIBUTIONS];
    Arrays.fill(numbers, NONE);
    groups = new int[numbers.length][];
    members = new int[numbers.length];
    int size = 0;
    for (int context = 0; context < groupOf.length; context++) {
      int old = groupOf[context];
      if (old != NONE) {
        if (numbers[old] == NONE) {
          groups[size] = new int[SYMBOLS];
          numbers[old] = size++;
        }
        groupOf[context] = numbers[old];
        members[numbers[old]]++;
        add(groups[numbers[old]], symbolCounts, context * SYMBOLS);
      }
    }
    groups = Arrays.copyOf(groups, size);
  }

  private void reassign() {
    float[][] symbolBits = new float[SYMBOLS][groups.length];
    float[] namingBits = new float[groups.length];
    int used = sum(members);
    for (int group = 0; group < groups.length; group++) {
      namingBits[group] = (float) log2((double) used / members[group]);
      double total = sum(groups[group]);
      for (int symbol = 0; symbol < SYMBOLS; symbol++) {
        // A symbol that the group lacks must be stored as well.
        double count = Math.max(groups[group][symbol], 0.05);
        symbolBits[symbol][group] = (float) log2(total / count);
      }
    }
    float[] bits = new float[groups.length];
    int previous = 0;
    for (int context = 0; context < groupOf.length; context++) {
      if (groupOf[context] != NONE) {
        System.arraycopy(namingBits, 0, bits, 0, bits.length);
        bits[previous] = STAYING_BITS;
        previous = cheapest(context, symbolBits, bits);
        groupOf[context] = previous;
      }
    }
    gather();
  }

  private int cheapest(int context, float[][] symbolBits, float[] bits) {
    for (int symbol = 0; symbol < SYMBOLS; symbol++) {
      float count = symbolCounts[context * SYMBOLS + symbol];
      if (count > 0) {
        float[] each = symbolBits[symbol];
        for (int group = 0; group < bits.length; group++) {
          bits[group] += count * each[group];
        }
      }
    }
    return indexOfLeast(bits, bits.length);
  }

  private void merge() {
    int[] mergedInto = new Merger().mergeAll();
    for (int context = 0; context < groupOf.length; context++) {
      groupOf[context] = groupOf[context] == NONE ? NONE : mergedInto[groupOf[context]];
    }
    gather();
  }

  /**
   * Joins the two groups that save most, while any do. Each loop has a method of its own: as one
   * method, this took the JIT longer to compile than the whole coefficient coder.
   */
  private final class Merger {
    private final int size = groups.length;
    private final double[] bits = new double[size];
    private final float[][] extraBits = new float[size][];
    private final int[] partners = new int[size];
    private final int[] both = new int[SYMBOLS];

    /** Returns the group that each has become part of. */
    int[] mergeAll() {
      for (int group = 0; group < size; group++) {
        enter(group);
      }
      int[] mergedInto = Numbers.upTo(size);
      for (int gone = bestMerge(); gone != NONE; gone = bestMerge()) {
        int kept = partners[gone];
        mergedInto[gone] = kept;
        add(groups[kept], groups[gone], 0);
        members[kept] += members[gone];
        members[gone] = 0;
        reprice(kept, gone);
        findPartners(kept, gone);
      }
      // A group only ever joins an earlier one.
      for (int group = 0; group < size; group++) {
        mergedInto[group] = mergedInto[mergedInto[group]];
      }
      return mergedInto;
    }

    private void enter(int group) {
      bits[group] = bits(groups[group], members[group]);
      extraBits[group] = new float[group + 1];
      for (int earlier = 0; earlier < group; earlier++) {
        extraBits[group][earlier] = extraBitsOfMerging(group, earlier);
      }
      partners[group] = indexOfLeast(extraBits[group], group + 1);
    }

    private void reprice(int kept, int gone) {
      bits[kept] = bits(groups[kept], members[kept]);
      for (int other = 0; other < size; other++) {
        extraBits[Math.max(other, gone)][Math.min(other, gone)] = 0;
        if (other != kept && members[other] > 0) {
          extraBits[Math.max(other, kept)][Math.min(other, kept)] = extraBitsOfMerging(other, kept);
        }
      }
    }

    private void findPartners(int kept, int gone) {
      for (int a = kept; a < size; a++) {
        boolean stale = a == kept || a == gone || partners[a] == kept || partners[a] == gone;
        if (stale || extraBits[a][kept] < extraBits[a][partners[a]]) {
          partners[a] = indexOfLeast(extraBits[a], a + 1);
        }
      }
    }

    /** Returns the group that saves most by joining its partner, or NONE. */
    private int bestMerge() {
      int best = NONE;
      float least = 0;
      for (int group = 0; group < size; group++) {
        if (extraBits[group][partners[group]] < least) {
          least = extraBits[group][partners[group]];
          best = group;
        }
      }
      return best;
    }

    private float extraBitsOfMerging(int a, int b) {
      System.arraycopy(groups[a], 0, both, 0, SYMBOLS);
      add(both, groups[b], 0);
      return (float) (bits(both, members[a] + members[b]) - bits[a] - bits[b]);
    }
  }

  /** Estimates what a group costs: its symbols, its distribution and its part of the map. */
  private static double bits(int[] counts, int members) {
    int total = sum(counts);
    double scale = (double) Distribution.TOTAL / total;
    double shares = 0;
    double bits = -NAMING_WEIGHT * members * log2(members);
    for (int symbol = 0, left = total; left > 0; left -= counts[symbol++]) {
      double share = counts[symbol] == 0 ? 0 : Math.max(1, counts[symbol] * scale);
      shares += share;
      bits += Distribution.storedBits((int) share) - counts[symbol] * log2(Math.max(1, share));
    }
    return bits + total * log2(shares) + 8;
  }

  /** Interpolates in a table, which is quick and gives the same result on every machine. */
  private static double log2(double value) {
    long raw = Double.doubleToRawLongBits(value);
    int step = (int) (raw >>> 44) & 0xFF;
    double fraction = (raw & (1L << 44) - 1) * 0x1p-44;
    return (raw >>> 52) - 1023 + LOGS[step] + (LOGS[step + 1] - LOGS[step]) * fraction;
  }

  private static void add(int[] counts, int[] more, int offset) {
    for (int symbol = 0; symbol < SYMBOLS; symbol++) {
      counts[symbol] += more[offset + symbol];
    }
  }

  private static int sum(int[] values) {
    int sum = 0;
    for (int value : values) {
      sum += value;
    }
    return sum;
  }

  private static int indexOfLeast(float[] values, int count) {
    int least = 0;
    for (int i = 1; i < count; i++) {
      if (values[i] < values[least]) {
        least = i;
      }
    }
    return least;
  }
}
