package io.mfilter.codec.wavpack;

import io.mfilter.error.CorruptDataException;
import io.mfilter.io.Bytes;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A block whose structure and checksum have been checked: its header fields and its items. */
public final class Block {
  /** The length of a block's header. */
  public static final int HEADER_BYTES = 32;

  /** The length that no block may exceed. */
  public static final int MAX_BYTES = (1 << 20) + 6;

  /** The most frames that a file can hold. */
  public static final long MAX_TOTAL_FRAMES = (1L << 40) - 257;

  static final int MAGIC = 0x6b707677;
  static final int OLDEST_VERSION = 0x402;
  static final int NEWEST_VERSION = 0x410;
  private static final int MAX_FRAMES = 0x2ffff;
  private static final int MAX_ITEMS = 256;

  private final ByteBuffer bytes;
  private final long position;
  private final List<SubBlock> items = new ArrayList<>();

  private Block(ByteBuffer bytes, long position) {
    this.bytes = bytes;
    this.position = position;
  }

  /** Returns the length of the block whose header lies at {@code offset}, or -1 if none does. */
  public static int lengthAt(byte[] data, int offset) {
    if (data[offset] != 'w') {
      return -1;
    }
    ByteBuffer header = view(data, offset, HEADER_BYTES);
    int length = header.getInt(4) + 8;
    int version = header.getShort(8);
    int frames = header.getInt(20);
    boolean sized = length >= HEADER_BYTES && length <= MAX_BYTES && length % 2 == 0;
    boolean known = version >= OLDEST_VERSION && version <= NEWEST_VERSION;
    boolean counted = frames >= 0 && frames <= MAX_FRAMES;
    return header.getInt(0) == MAGIC && sized && known && counted ? length : -1;
  }

  /**
   * Reads a whole block without copying it.
   *
   * @param length what {@link #lengthAt} answered
   * @param position where the block lies in its file, for messages
   */
  public static Block parse(byte[] data, int offset, int length, long position)
      throws CorruptDataException {
    Block block = new Block(view(data, offset, length), position);
    boolean checked = false;
    for (int at = offset + HEADER_BYTES, end = offset + length; at < end; ) {
      int tag = data[at] & 0xff;
      int start = at + ((tag & SubBlock.LONG_LENGTH) != 0 ? 4 : 2);
      int padded = start > end ? 0 : 2 * new SubBlock(0, data, at, start - at).number(1, 3);
      int size = (tag & SubBlock.ODD_LENGTH) != 0 ? padded - 1 : padded;
      if (size < 0 || padded > end - start) {
        throw block.damaged("an item runs past its end");
      }
      SubBlock item = new SubBlock(tag & 0x3f, data, start, size);
      if (item.id() == SubBlock.CHECKSUM) {
        if ((size != 2 && size != 4) || item.number(0, 4) != checksum(data, offset, at, size)) {
          throw block.damaged("its checksum is wrong");
        }
        checked = true;
      } else if (item.id() > SubBlock.DSD && item.id() < SubBlock.OPTIONAL) {
        throw block.damaged("it needs the unknown item " + item.id());
      }
      if (block.items.size() == MAX_ITEMS) {
        throw block.damaged("it has more than " + MAX_ITEMS + " items");
      }
      block.items.add(item);
      at = start + padded;
    }
    if (block.hasChecksum() && !checked) {
      throw block.damaged("its checksum is missing");
    }
    return block;
  }

  /** Returns the checksum of 2 or 4 bytes over the 16-bit words of a range. */
  static int checksum(byte[] data, int from, int to, int size) {
    int sum = -1;
    for (int i = from; i < to; i += 2) {
      sum = sum * 3 + Bytes.u16le(data, i);
    }
    return size == 4 ? sum : (sum ^ (sum >>> 16)) & 0xffff;
  }

  /** Returns the check value of the header over samples as they are coded. */
  static int sampleCheck(int[] samples, int count) {
    int sum = -1;
    for (int i = 0; i < count; i++) {
      sum = sum * 3 + samples[i];
    }
    return sum;
  }

  private static ByteBuffer view(byte[] data, int offset, int length) {
    return ByteBuffer.wrap(data, offset, length).slice().order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Returns the offset of this block in its file. */
  public long position() {
    return position;
  }

  /** Returns the length of this block in bytes. */
  public int length() {
    return bytes.limit();
  }

  /** Returns the stream version, from 0x402 to 0x410. */
  public int version() {
    return bytes.getShort(8);
  }

  /** Returns the frames of the whole file, or -1; only the file's first block need know. */
  public long totalFrames() {
    int low = bytes.getInt(12);
    return low == -1 ? -1 : Integer.toUnsignedLong(low) + (bytes.get(11) & 0xff) * 0xffffffffL;
  }

  /** Returns the number of this block's first frame. */
  public long firstFrame() {
    return ((bytes.get(10) & 0xffL) << 32) | Integer.toUnsignedLong(bytes.getInt(16));
  }

  /** Returns the frames in this block: zero if it only carries items. */
  public int frames() {
    return bytes.getInt(20);
  }

  /** Returns 1 or 2. */
  public int channels() {
    return has(Flags.MONO) ? 1 : 2;
  }

  /** Tells whether this block holds the first channels of its frames. */
  public boolean startsGroup() {
    return frames() > 0 && has(Flags.FIRST_OF_GROUP);
  }

  /** Tells whether this block holds the last channels of its frames. */
  public boolean endsGroup() {
    return has(Flags.LAST_OF_GROUP);
  }

  /** Tells whether this block is lossy without its correction block. */
  public boolean isHybrid() {
    return has(Flags.HYBRID);
  }

  /** Tells whether this block gives back its samples exactly, without a correction block. */
  public boolean isLosslessAlone() {
    return new BlockDecoder(this, null).isLossless();
  }

  /** Tells whether this block carries a checksum of its bytes, as those of WavPack 5 do. */
  public boolean hasChecksum() {
    return has(Flags.CHECKSUM);
  }

  /** Returns the items in their stored order. */
  public List<SubBlock> items() {
    return items;
  }

  /** Returns an exception that says what is wrong with this block, and where it lies. */
  public CorruptDataException damaged(String problem) {
    return new CorruptDataException(
        "WavPack block at byte " + position + " (sample " + firstFrame() + "): " + problem);
  }

  int flags() {
    return bytes.getInt(24);
  }

  boolean has(int flag) {
    return (flags() & flag) != 0;
  }

  int storedSampleCheck() {
    return bytes.getInt(28);
  }

  @Nullable SubBlock find(int id) {
    for (SubBlock item : items) {
      if (item.id() == id) {
        return item;
      }
    }
    return null;
  }

  /** Returns an item, or an empty one in its place: what a block leaves out is zero. */
  SubBlock findOrEmpty(int id) {
    SubBlock item = find(id);
    return item == null ? SubBlock.ofBytes(id) : item;
  }
}
