package io.mfilter.sevenz.solid;

import io.mfilter.MFilterOptions;
import io.mfilter.io.Workers;
import io.mfilter.sevenz.lzma2.SegmentQueue;
import io.mfilter.spi.Listener;
import io.mfilter.spi.RegionReport;
import io.mfilter.stream.Encoder;
import io.mfilter.stream.Frame;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;

/**
 * Writes a solid 7z archive. Files are read on the caller's thread, while the workers filter and
 * compress those before them. After an exception it can only be closed.
 */
public final class SolidArchive implements AutoCloseable {
  private static final int READ_SIZE = 1 << 18;

  private final MFilterOptions options;
  private final Workers workers;
  private final SegmentQueue queue;
  private final ArchiveFile archive;
  private final Router router;
  private final Encoder encoder;
  private final byte[] buffer = new byte[READ_SIZE];
  private long filtered;

  /** Empties the channel, which is never closed. */
  public SolidArchive(SeekableByteChannel channel, MFilterOptions options) throws IOException {
    // The rest of the memory is for the blocks and their compression.
    this.options =
        options.toBuilder().memoryLimit(Math.max(1, options.memoryLimit() / 3 * 2)).build();
    workers = new Workers(options.threads(), options.executor().orElse(null));
    encoder =
        new Encoder(this.options, new WithoutProgress(options.listener()), workers, this::deliver);
    queue = new SegmentQueue(workers, options.memoryLimit(), options.verify());
    archive = new ArchiveFile(channel);
    router = new Router(archive, queue, this.options);
  }

  /** Returns the filter's id among 7z methods: a random one, as 7-Zip's Methods.txt prescribes. */
  public static byte[] methodId() {
    return HexFormat.of().parseHex("3F12B7912D4F0001");
  }

  /** Adds an entry with what is left of a stream, and returns how many bytes that was. */
  public long add(SevenZArchiveEntry entry, InputStream content) throws IOException {
    return add(new Item(entry), content, false);
  }

  /**
   * Adds an entry with a whole file, which is read twice if it is large, and returns its length.
   */
  public long add(SevenZArchiveEntry entry, SeekableByteChannel content) throws IOException {
    Item item = new Item(entry);
    InputStream stream = Channels.newInputStream(content);
    boolean knownPlain = false;
    if (content.size() > router.holdLimit()) {
      knownPlain = !Encoder.recognises(stream, options);
      content.position(0);
    }
    return add(item, stream, knownPlain);
  }

  private long add(Item item, InputStream content, boolean knownPlain) throws IOException {
    if (knownPlain) {
      encoder.drain();
    }
    CRC32 checksum = new CRC32();
    for (int count; (count = content.read(buffer)) >= 0; item.size += count) {
      if (item.folder && count > 0) {
        throw new IllegalArgumentException("the folder " + item.name + " cannot have content");
      }
      checksum.update(buffer, 0, count);
      if (!knownPlain) {
        encoder.write(buffer, 0, count);
      } else if (count > 0) {
        router.expectPlain();
        deliver(new Frame.Plain(Arrays.copyOf(buffer, count)));
      }
    }
    item.checksum = (int) checksum.getValue();
    encoder.boundary(() -> router.endFile(item));
    return item.size;
  }

  private void deliver(Frame frame) throws IOException {
    router.accept(frame);
    filtered += frame.length();
    options.listener().progress(filtered);
  }

  /** Completes the archive. */
  public Savings finish() throws IOException {
    encoder.drain();
    router.finish();
    archive.finish(queue);
    return router.savings();
  }

  /** Ends the threads. */
  @Override
  public void close() {
    workers.close();
  }

  /** The encoder's count would miss the files that go past it. */
  private record WithoutProgress(Listener next) implements Listener {
    @Override
    public void region(RegionReport region) {
      next.region(region);
    }

    @Override
    public void warning(String message) {
      next.warning(message);
    }
  }
}
