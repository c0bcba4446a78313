package io.mfilter.stream;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Gathers written bytes, and runs the scanner whenever a block or a look-ahead is complete. Only
 * the input and the settings decide when that is, so the sizes of the writes change nothing.
 */
final class Feeder {
  private final Engine engine;
  private final Findings findings;
  private final Input input;
  private final int blockSize;
  private @Nullable Scanner scanner;

  /** The next scan runs when the input reaches this position. */
  private long goal;

  Feeder(Engine engine, Findings findings) throws IOException {
    int lookAhead = engine.limits().lookAhead();
    this.engine = engine;
    this.findings = findings;
    this.input = new Input(lookAhead);
    this.blockSize = Math.min(engine.settings().blockSize(), lookAhead);
    this.goal = blockSize;
    // Made now, so that settings which a transform refuses fail at once.
    this.scanner = new Scanner(engine, input, findings);
  }

  /** Returns whether a scan ran. */
  boolean write(byte[] bytes, int offset, int length) throws IOException {
    boolean scanned = false;
    for (int done = 0; done < length; ) {
      if (scanner == null) {
        scanner = new Scanner(engine, input, findings);
      }
      int count = (int) Math.min(length - done, goal - input.end());
      input.append(bytes, offset + done, count, goal);
      done += count;
      if (input.end() == goal) {
        scan(scanner);
        scanned = true;
      }
    }
    return scanned;
  }

  /** Scans what is left as if the input ended here. */
  void endFile() throws IOException {
    if (scanner != null) {
      input.setComplete(true);
      scan(scanner);
      scanner = null;
    }
  }

  private void scan(Scanner running) throws IOException {
    long kept = running.run();
    // Growing by a share of what is held keeps the moves and the repeated calls linear.
    long growth = Math.max(blockSize, (input.end() - kept) / 4);
    goal = Math.max(input.wantedEnd(), input.end() + growth);
    input.discardBefore(kept, goal);
    input.setComplete(false);
  }
}
