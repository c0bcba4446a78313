package io.mfilter.sevenz.solid;

import io.mfilter.sevenz.lzma2.Lzma2Writer;
import io.mfilter.sevenz.lzma2.SegmentQueue;
import io.mfilter.spi.Texture;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.List;

/** The archive's channel: first the blocks, one after the other, and then the header. */
final class ArchiveFile {
  /** The JDK copies what is written to a native buffer of the same size, and keeps that. */
  private static final int MAX_WRITE = 1 << 18;

  private final SeekableByteChannel channel;
  private final List<BlockLayout> blocks = new ArrayList<>();
  private final List<Item> empty = new ArrayList<>();
  private long packedLength;

  ArchiveFile(SeekableByteChannel channel) throws IOException {
    this.channel = channel;
    channel.truncate(0).position(0);
    // Until it is finished, the file does not even begin as an archive.
    write(new byte[Header.START_LENGTH]);
  }

  void append(byte[] packed) throws IOException {
    write(packed);
    packedLength += packed.length;
  }

  /** Records the block whose bytes were appended last. */
  void endBlock(BlockLayout block) {
    blocks.add(block);
  }

  void addWithoutContent(Item item) {
    empty.add(item);
  }

  /** Writes the header, after all that the queue holds. */
  void finish(SegmentQueue queue) throws IOException {
    queue.drain();
    byte[] header = Header.of(empty, blocks);
    long before = packedLength;
    Lzma2Writer lzma2 = new Lzma2Writer(queue, segment -> append(segment.bytes()));
    lzma2.write(header, 0, header.length, Texture.GENERAL);
    lzma2.finish();
    queue.drain();
    BlockLayout block =
        new BlockLayout(
            List.of(), false, packedLength - before, header.length, lzma2.dictionaryCode());
    byte[] pointer = Header.pointingTo(header, before, block);
    write(pointer);
    long end = channel.position();
    channel.position(0);
    write(Header.start(packedLength, pointer));
    channel.position(end);
  }

  private void write(byte[] bytes) throws IOException {
    for (int at = 0; at < bytes.length; ) {
      at += channel.write(ByteBuffer.wrap(bytes, at, Math.min(MAX_WRITE, bytes.length - at)));
    }
  }
}
