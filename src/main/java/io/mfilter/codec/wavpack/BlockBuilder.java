package io.mfilter.codec.wavpack;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** Gathers the header fields and items of a block, and lays them out with a checksum. */
public final class BlockBuilder {
  private static final int LONGEST_SHORT_ITEM = 510;

  private final List<SubBlock> items = new ArrayList<>();
  private final long firstFrame;
  private final int frames;
  private int flags = Flags.CHECKSUM;
  private int sampleCheck;

  BlockBuilder(long firstFrame, int frames) {
    this.firstFrame = firstFrame;
    this.frames = frames;
  }

  /** Returns a block that carries items and no audio. */
  public static byte[] withoutAudio(List<SubBlock> items, long totalFrames) {
    BlockBuilder builder = new BlockBuilder(0, 0);
    builder.addAll(items);
    return builder.build(totalFrames);
  }

  /** Returns a block like {@code block}, with other items and another length of the file. */
  public static byte[] revise(Block block, List<SubBlock> items, long totalFrames) {
    BlockBuilder builder = new BlockBuilder(block.firstFrame(), block.frames());
    builder.addFlags(block.flags());
    builder.setSampleCheck(block.storedSampleCheck());
    for (SubBlock item : items) {
      if (item.id() != SubBlock.CHECKSUM) {
        builder.add(item);
      }
    }
    return builder.build(totalFrames);
  }

  void add(SubBlock item) {
    items.add(item);
  }

  void addAll(List<SubBlock> more) {
    items.addAll(more);
  }

  int flags() {
    return flags;
  }

  void addFlags(int more) {
    flags |= more;
  }

  void setSampleCheck(int sampleCheck) {
    this.sampleCheck = sampleCheck;
  }

  byte[] build(long totalFrames) {
    int checksumBytes = (flags & Flags.HYBRID) != 0 ? 2 : 4;
    int length = Block.HEADER_BYTES + 2 + checksumBytes;
    for (SubBlock item : items) {
      length += (item.length() > LONGEST_SHORT_ITEM ? 4 : 2) + ((item.length() + 1) & ~1);
    }
    // A low word of all ones means "unknown", so the count steps over each such value.
    long total = totalFrames < 0 ? 0xffffffffL : totalFrames + totalFrames / 0xffffffffL;
    byte[] block = new byte[length];
    ByteBuffer out = ByteBuffer.wrap(block).order(ByteOrder.LITTLE_ENDIAN);
    out.putInt(Block.MAGIC).putInt(length - 8).putShort((short) Block.NEWEST_VERSION);
    out.put((byte) (firstFrame >> 32)).put((byte) (total >> 32));
    out.putInt((int) total).putInt((int) firstFrame).putInt(frames);
    out.putInt(flags).putInt(sampleCheck);
    for (SubBlock item : items) {
      put(item, out, block);
    }
    int sum = Block.checksum(block, 0, out.position(), checksumBytes);
    out.put((byte) SubBlock.CHECKSUM).put((byte) (checksumBytes / 2)).putShort((short) sum);
    if (checksumBytes == 4) {
      out.putShort((short) (sum >> 16));
    }
    return block;
  }

  private static void put(SubBlock item, ByteBuffer out, byte[] block) {
    int words = (item.length() + 1) / 2;
    int tag = item.id() | (item.length() % 2 == 1 ? SubBlock.ODD_LENGTH : 0);
    if (item.length() > LONGEST_SHORT_ITEM) {
      out.putInt(tag | SubBlock.LONG_LENGTH | (words << 8));
    } else {
      out.put((byte) tag).put((byte) words);
    }
    item.copyTo(block, out.position());
    out.position(out.position() + 2 * words);
  }
}
