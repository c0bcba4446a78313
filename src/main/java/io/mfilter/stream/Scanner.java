package io.mfilter.stream;

import io.mfilter.spi.Piece;
import io.mfilter.spi.Region;
import io.mfilter.spi.Transform;
import io.mfilter.spi.Window;
import java.io.IOException;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Splits the input into plain bytes and pieces.
 *
 * <p>It alternates between looking for files, whose regions become claims, and cutting the claim
 * that it has reached. When a transform needs bytes that are not there yet, it stops, and repeats
 * that call on the next run.
 */
final class Scanner {
  /** How far a search runs ahead of the signatures, so that both work on cached bytes. */
  private static final int SEARCH_SPAN = 64 << 10;

  private static final int MAX_CLAIMS = 1 << 18;

  private final Input input;
  private final Findings findings;
  private final List<Transform> transforms;
  private final SignatureIndex signatures;
  private final Probe[] probes;
  private final PriorityQueue<Claim> claims = new PriorityQueue<>();
  private @Nullable Claim active;
  private @Nullable Probe declinedAtStart;
  private long claimCount;

  /** All bytes before this have been handed on. */
  private long emitted;

  /** All positions before this have been looked at. */
  private long cursor;

  Scanner(Engine engine, Input input, Findings findings) throws IOException {
    this.input = input;
    this.findings = findings;
    this.transforms = engine.transforms().list();
    this.signatures = engine.transforms().signatures();
    this.probes = new Probe[transforms.size()];
    for (int i = 0; i < probes.length; i++) {
      probes[i] = new Probe(transforms.get(i), engine.settings(), input, findings);
    }
    this.emitted = input.start();
    this.cursor = emitted;
  }

  /** Keeps a transform from finding the piece again that it has just declined. */
  void rescanAfter(Transform transform) {
    declinedAtStart = probeOf(transform);
    declinedAtStart.stopSearching();
  }

  /** Scans as far as the input allows, and returns the position of the first byte still needed. */
  long run() throws IOException {
    long end = input.isComplete() ? input.end() : input.end() - signatures.margin();
    try {
      while (step(end)) {
        emitPlainBefore(cursor - signatures.margin(), Limits.MAX_PLAIN);
      }
    } catch (Input.Starved e) {
      // The input has noted how much is wanted.
    }
    emitPlainBefore(input.isComplete() ? end : cursor - signatures.margin(), 1);
    return emitted;
  }

  private boolean step(long end) throws IOException {
    if (active != null) {
      cut(active);
    } else if (nextClaim() <= cursor) {
      begin(claims.remove());
    } else if (cursor < end) {
      look(Math.min(end, nextClaim()));
    } else {
      return false;
    }
    return true;
  }

  private void begin(Claim claim) throws IOException {
    if (claim.start() >= emitted) {
      emitPlainBefore(claim.start(), 1);
      active = claim;
    }
  }

  private void cut(Claim claim) throws IOException {
    Piece piece = probeOf(claim.transform()).cut(claim.region(), windowAt(emitted));
    if (piece == null) {
      active = null;
      findings.regionEnd(claim);
      return;
    }
    byte[] bytes = input.copy(emitted, piece.length());
    emitted += bytes.length;
    cursor = Math.max(cursor, emitted);
    findings.piece(claim, emitted - bytes.length, bytes, piece.encoder());
  }

  /** Moves the cursor to the next candidate or towards the stop, and examines what is there. */
  private void look(long stop) throws IOException {
    int span = (int) Math.min(SEARCH_SPAN, Math.min(input.limit(), stop - cursor));
    long bound = cursor + span;
    for (Probe probe : probes) {
      long searched = probe.search(windowAt(cursor), span);
      if (searched == cursor) {
        examine(probe, cursor);
        probe.passCandidate();
        return;
      }
      bound = Math.min(bound, searched);
    }
    int end = input.index(input.end());
    long claimsBefore = claimCount;
    while (cursor < bound && claimCount == claimsBefore) {
      int from = input.index(cursor);
      int hit = signatures.find(input.array(), from, input.index(bound), end);
      cursor += hit - from;
      if (cursor < bound) {
        examineSignatures(hit, end);
        cursor++;
      }
    }
  }

  private void examineSignatures(int hit, int end) throws IOException {
    byte[] data = input.array();
    for (SignatureIndex.Entry entry : signatures.startingWith(data[hit])) {
      Probe probe = probes[entry.transform()];
      long start = cursor - entry.offset();
      if (start >= emitted
          && entry.matches(data, hit, end)
          && (start > 0 || probe != declinedAtStart)
          && examine(probe, start)) {
        return;
      }
    }
  }

  private boolean examine(Probe probe, long start) throws IOException {
    List<Region> regions = probe.detect(windowAt(start));
    if (regions.isEmpty()) {
      return false;
    }
    for (Region region : regions) {
      Claim claim = new Claim(start + region.offset(), claimCount++, probe.transform(), region);
      if (region.cutter() instanceof Region.Declined declined) {
        findings.declined(claim, declined);
      } else if (claims.size() < MAX_CLAIMS) {
        claims.add(claim);
      } else {
        findings.declined(claim, new Region.Declined(0, "too many regions are waiting"));
      }
    }
    return true;
  }

  private void emitPlainBefore(long position, int atLeast) throws IOException {
    while (active == null && position - emitted >= atLeast) {
      byte[] bytes = input.copy(emitted, (int) Math.min(Limits.MAX_PLAIN, position - emitted));
      emitted += bytes.length;
      findings.plain(bytes);
    }
  }

  private long nextClaim() {
    return claims.isEmpty() ? Long.MAX_VALUE : claims.element().start();
  }

  private Window windowAt(long position) {
    return input.at(position, nextClaim());
  }

  private Probe probeOf(Transform transform) {
    return probes[transforms.indexOf(transform)];
  }
}
