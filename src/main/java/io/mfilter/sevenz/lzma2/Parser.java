package io.mfilter.sevenz.lzma2;

import java.util.Arrays;

/**
 * Chooses packets. It looks for the cheapest path through a stretch of bytes, keeping one way of
 * arriving at each position, and writes the path once no copy reaches beyond its end.
 */
final class Parser {
  /** The most positions that one path weighs. */
  static final int HORIZON = 512;

  // A move is a literal, the rank of a recent distance, or a new distance plus NEW_DISTANCE.
  private static final int LITERAL = -1;
  private static final int NEW_DISTANCE = Model.RECENT_DISTANCES - 1;

  private static final int RECENT = Model.RECENT_DISTANCES;
  private static final int LONG = Prices.MAX_PRICED_LENGTH;
  private static final int NODES = HORIZON + 2 * LONG + 2;
  private static final int UNREACHED = Integer.MAX_VALUE / 2;
  private static final int COPIES_PER_REFRESH = 1024;

  /** A position is not searched if the next one is reached for hardly more than it. */
  private static final int NEGLIGIBLE = Prices.ONE_BIT / 2;

  private final byte[] data;
  private final Model model;
  private final Prices prices;
  private final MatchFinder finder;
  private final PacketWriter writer;

  // For each position of the stretch, the cheapest arrival. That is one move, or a move that is
  // resumed: followed by a literal and then by more bytes from the same distance.
  private final int[] cost = new int[NODES];
  private final int[] move = new int[NODES];
  private final int[] moveLength = new int[NODES];
  private final int[] resumedLength = new int[NODES];
  private final int[] states = new int[NODES];
  private final int[] recents = new int[NODES * RECENT];
  private final int[] path = new int[NODES];

  private int start;
  private int end;
  private int reach;
  private int longMove;
  private int copiesUntilRefresh;

  Parser(byte[] data, Model model, MatchFinder finder, RangeEncoder coder) {
    this.data = data;
    this.model = model;
    this.finder = finder;
    prices = new Prices(model);
    writer = new PacketWriter(model, coder, data);
    Arrays.fill(cost, UNREACHED);
  }

  /**
   * Writes packets for some of the bytes from {@code from} on, and returns where they end, which is
   * {@code to} at most. It searches only before {@code linked}.
   */
  int advance(int from, int linked, int to) {
    if (copiesUntilRefresh <= 0) {
      prices.refresh();
      copiesUntilRefresh = COPIES_PER_REFRESH;
    }
    start = from;
    end = to;
    reach = 0;
    cost[0] = 0;
    states[0] = model.state;
    System.arraycopy(model.recent, 0, recents, 0, RECENT);
    int horizon = Math.min(HORIZON, linked - from);
    int node = 0;
    int longLength;
    while ((longLength = expand(node)) == 0 && ++node < reach && node < horizon) {
      while (node + 1 < reach && node + 1 < horizon && cost[node + 1] <= cost[node] + NEGLIGIBLE) {
        node++;
      }
      settle(node);
    }
    int last = longLength > 0 ? node : reach;
    writePath(last);
    Arrays.fill(cost, 0, reach + 1, UNREACHED);
    if (longLength > 0) {
      write(from + last, longMove, longLength);
    }
    return from + last + longLength;
  }

  /** Writes bytes as literals without weighing anything else, and returns {@code to}. */
  int writeLiterals(int from, int to) {
    for (int at = from; at < to; at++) {
      writer.literal(at);
    }
    return to;
  }

  /** Works out the state and the recent distances that the arrival at a node leaves. */
  private void settle(int node) {
    int length = moveLength[node];
    int resumed = resumedLength[node];
    int origin = node - length - (resumed > 0 ? resumed + 1 : 0);
    int taken = move[node];
    int state = states[origin];
    int from = origin * RECENT;
    int first = recents[from];
    int second = recents[from + 1];
    int third = recents[from + 2];
    int fourth = recents[from + 3];
    if (taken > 0) {
      fourth = taken > 2 ? third : fourth;
      third = taken > 1 ? second : third;
      second = first;
      first = taken > NEW_DISTANCE ? taken - NEW_DISTANCE : recents[from + taken];
    }
    int to = node * RECENT;
    recents[to] = first;
    recents[to + 1] = second;
    recents[to + 2] = third;
    recents[to + 3] = fourth;
    if (resumed > 0) {
      state = Model.afterRepeat(0);
    } else if (taken == LITERAL) {
      state = Model.afterLiteral(state);
    } else if (taken > NEW_DISTANCE) {
      state = Model.afterMatch(state);
    } else {
      state = length == 1 ? Model.afterOneByteRepeat(state) : Model.afterRepeat(state);
    }
    states[node] = state;
  }

  /** Offers every move from a node. Returns 0, or the length of a long move that ends the path. */
  private int expand(int node) {
    int at = start + node;
    int limit = Math.min(end - at, Model.MAX_MATCH);
    offerOneByte(node, at);
    int longest = 1;
    for (int rank = 0; rank < RECENT; rank++) {
      int earlier = at - recents[node * RECENT + rank];
      if (earlier < 0 || !startAlike(earlier, at)) {
        continue;
      }
      int length = MatchFinder.commonLength(data, earlier, at, limit);
      if (length > LONG) {
        longMove = rank;
        return length;
      }
      if (length >= Model.MIN_MATCH) {
        offerRepeat(node, at, rank, length);
        longest = Math.max(longest, length);
      }
    }
    int count = finder.search(at, longest, limit);
    if (count > 0 && finder.lengths[count - 1] > LONG) {
      longMove = finder.distances[count - 1] + NEW_DISTANCE;
      return finder.lengths[count - 1];
    }
    for (int i = 0; i < count; i++) {
      offerMatch(node, at, finder.distances[i], longest + 1, finder.lengths[i]);
      longest = finder.lengths[i];
    }
    return 0;
  }

  private boolean startAlike(int earlier, int at) {
    return ((data[earlier] ^ data[at]) | (data[earlier + 1] ^ data[at + 1])) == 0;
  }

  private void offerOneByte(int node, int at) {
    int state = states[node];
    int latest = recents[node * RECENT];
    boolean same = at >= latest && data[at] == data[at - latest];
    int literal = cost[node] + prices.literal(data, at, state, latest);
    offer(node + 1, literal, LITERAL, 1, 0);
    reach = Math.max(reach, node + 1);
    if (same) {
      offer(node + 1, cost[node] + prices.oneByteRepeat(state, at), 0, 1, 0);
    } else if (move[node + 1] != LITERAL) {
      offerResumed(node, 0, 0, latest, cost[node], state);
    }
  }

  private void offerRepeat(int node, int at, int rank, int longest) {
    int base = cost[node] + prices.repeat(states[node], at, rank);
    int price = 0;
    for (int length = Model.MIN_MATCH; length <= longest; length++) {
      price = base + prices.repeatLength(at, length);
      offer(node + length, price, rank, length, 0);
    }
    reach = Math.max(reach, node + longest);
    int distance = recents[node * RECENT + rank];
    offerResumed(node, rank, longest, distance, price, Model.afterRepeat(states[node]));
  }

  private void offerMatch(int node, int at, int distance, int shortest, int longest) {
    int slot = Model.slot(distance - 1);
    int base = cost[node] + prices.match(states[node], at) + prices.footer(distance - 1);
    int price = 0;
    for (int length = shortest; length <= longest; length++) {
      price = base + prices.matchLength(at, length) + prices.slot(slot, length);
      offer(node + length, price, distance + NEW_DISTANCE, length, 0);
    }
    reach = Math.max(reach, node + longest);
    int state = Model.afterMatch(states[node]);
    offerResumed(node, distance + NEW_DISTANCE, longest, distance, price, state);
  }

  /** Offers to go on from the same distance after one odd byte, as tables and code often allow. */
  private void offerResumed(int node, int taken, int length, int distance, int price, int state) {
    int odd = start + node + length;
    int limit = Math.min(end - odd - 1, LONG);
    if (limit < Model.MIN_MATCH || odd < distance || !startAlike(odd + 1 - distance, odd + 1)) {
      return;
    }
    int resumed = MatchFinder.commonLength(data, odd + 1 - distance, odd + 1, limit);
    int total =
        price
            + prices.literal(data, odd, state, distance)
            + prices.repeat(Model.afterLiteral(state), odd + 1, 0)
            + prices.repeatLength(odd + 1, resumed);
    int target = node + length + 1 + resumed;
    offer(target, total, taken, length, resumed);
    reach = Math.max(reach, target);
  }

  private void offer(int node, int price, int taken, int length, int resumed) {
    if (price < cost[node]) {
      cost[node] = price;
      move[node] = taken;
      moveLength[node] = length;
      resumedLength[node] = resumed;
    }
  }

  private void writePath(int last) {
    int steps = 0;
    for (int node = last; node > 0; ) {
      path[steps++] = node;
      node -= moveLength[node] + (resumedLength[node] > 0 ? resumedLength[node] + 1 : 0);
    }
    int at = start;
    while (steps > 0) {
      int node = path[--steps];
      if (moveLength[node] > 0) {
        write(at, move[node], moveLength[node]);
      }
      if (resumedLength[node] > 0) {
        at += moveLength[node];
        write(at, LITERAL, 1);
        write(at + 1, 0, resumedLength[node]);
      }
      at = start + node;
    }
  }

  private void write(int at, int taken, int length) {
    if (taken == LITERAL) {
      writer.literal(at);
      return;
    }
    copiesUntilRefresh--;
    if (taken > NEW_DISTANCE) {
      writer.match(at, length, taken - NEW_DISTANCE);
    } else {
      writer.repeat(at, length, taken);
    }
  }
}
