package io.mfilter.sevenz.solid;

import io.mfilter.sevenz.lzma2.SegmentQueue;
import io.mfilter.spi.Settings;
import io.mfilter.stream.Frame;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sends each file's frames to a plain block, which any 7-Zip extracts, or to a filtered one. A
 * file's plain frames are held until a coded one turns up or the file ends.
 */
final class Router {
  private static final long MAX_HELD = 32 << 20;

  private final ArchiveFile archive;
  private final SegmentQueue queue;
  private final Settings settings;
  private final Savings savings = new Savings();
  private final List<Frame> held = new ArrayList<>();
  private long heldLength;
  private @Nullable Block plain;
  private @Nullable Block filtered;
  private @Nullable Block chosen;

  Router(ArchiveFile archive, SegmentQueue queue, Settings settings) {
    this.archive = archive;
    this.queue = queue;
    this.settings = settings;
  }

  /** Returns how many plain bytes are held before a file is taken to need the filter after all. */
  long holdLimit() {
    return Math.min(MAX_HELD, settings.memoryLimit() / 16);
  }

  Savings savings() {
    return savings;
  }

  /** States that the next file will have plain frames only. */
  void expectPlain() {
    chosen = plainBlock();
  }

  void accept(Frame frame) throws IOException {
    if (chosen != null) {
      chosen.write(frame);
      return;
    }
    held.add(frame);
    heldLength += frame.length();
    if (frame instanceof Frame.Coded || heldLength > holdLimit()) {
      choose(filteredBlock());
    }
  }

  void endFile(Item item) throws IOException {
    if (item.size == 0) {
      archive.addWithoutContent(item);
    } else {
      Block block = chosen != null ? chosen : choose(plainBlock());
      block.endFile(item);
      if (block.isFull()) {
        finish(block);
      }
    }
    chosen = null;
  }

  /** Ends the open blocks. */
  void finish() throws IOException {
    if (filtered != null) {
      finish(filtered);
    }
    if (plain != null) {
      finish(plain);
    }
  }

  private void finish(Block block) throws IOException {
    if (block.equals(plain)) {
      plain = null;
    } else {
      filtered = null;
    }
    block.finish();
  }

  private Block choose(Block block) throws IOException {
    chosen = block;
    for (Frame frame : held) {
      block.write(frame);
    }
    held.clear();
    heldLength = 0;
    return block;
  }

  private Block plainBlock() {
    if (plain == null) {
      plain = new Block(archive, queue, savings, null);
    }
    return plain;
  }

  private Block filteredBlock() {
    if (filtered == null) {
      filtered = new Block(archive, queue, savings, settings);
    }
    return filtered;
  }
}
