package io.mfilter.sevenz.solid;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** Writes the headers of a 7z archive, as 7-Zip's 7zFormat.txt lays them out. */
final class Header {
  static final int START_LENGTH = 32;

  private static final byte[] SIGNATURE_AND_VERSION = {
    '7', 'z', (byte) 0xBC, (byte) 0xAF, 0x27, 0x1C, 0, 4
  };
  private static final int LZMA2_ID = 0x21;
  private static final int HAS_PROPERTIES = 0x20;
  private static final int ALL_DEFINED = 1;
  private static final int INLINE = 0;

  private static final int END = 0x00;
  private static final int HEADER = 0x01;
  private static final int MAIN_STREAMS = 0x04;
  private static final int FILES = 0x05;
  private static final int PACK_INFO = 0x06;
  private static final int UNPACK_INFO = 0x07;
  private static final int SUBSTREAMS = 0x08;
  private static final int SIZES = 0x09;
  private static final int CHECKSUMS = 0x0A;
  private static final int FOLDERS = 0x0B;
  private static final int UNPACK_SIZES = 0x0C;
  private static final int SUBSTREAM_COUNTS = 0x0D;
  private static final int EMPTY_STREAMS = 0x0E;
  private static final int EMPTY_FILES = 0x0F;
  private static final int NAMES = 0x11;
  private static final int CREATED = 0x12;
  private static final int ACCESSED = 0x13;
  private static final int MODIFIED = 0x14;
  private static final int ATTRIBUTES = 0x15;
  private static final int ENCODED_HEADER = 0x17;

  private final HeaderBytes out = new HeaderBytes();

  private Header() {}

  /** Returns the first bytes of the archive, which point to a header after the packed bytes. */
  static byte[] start(long packedLength, byte[] header) {
    HeaderBytes pointer = new HeaderBytes();
    pointer.littleEndian(packedLength, Long.BYTES);
    pointer.littleEndian(header.length, Long.BYTES);
    pointer.littleEndian(checksum(header), Integer.BYTES);
    HeaderBytes start = new HeaderBytes();
    start.writeBytes(SIGNATURE_AND_VERSION);
    start.littleEndian(checksum(pointer.toByteArray()), Integer.BYTES);
    start.writeBytes(pointer.toByteArray());
    return start.toByteArray();
  }

  /** Returns the header proper, for the items without content and the blocks in their order. */
  static byte[] of(List<Item> empty, List<BlockLayout> blocks) {
    Header header = new Header();
    List<Item> items = new ArrayList<>(empty);
    blocks.forEach(block -> items.addAll(block.items()));
    header.out.write(HEADER);
    if (!blocks.isEmpty()) {
      header.out.write(MAIN_STREAMS);
      header.blocks(0, blocks);
      header.out.write(END);
      header.substreams(blocks);
      header.out.write(END);
    }
    if (!items.isEmpty()) {
      header.files(items, empty);
    }
    header.out.write(END);
    return header.out.toByteArray();
  }

  /** Returns a header that points to the real one, compressed as a block after all others. */
  static byte[] pointingTo(byte[] real, long packedBefore, BlockLayout block) {
    Header header = new Header();
    header.out.write(ENCODED_HEADER);
    header.blocks(packedBefore, List.of(block));
    header.out.write(CHECKSUMS);
    header.out.write(ALL_DEFINED);
    header.out.littleEndian(checksum(real), Integer.BYTES);
    header.out.write(END);
    header.out.write(END);
    return header.out.toByteArray();
  }

  private static long checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return crc.getValue();
  }

  /** Leaves the unpack info open, for checksums. */
  private void blocks(long packedBefore, List<BlockLayout> blocks) {
    out.write(PACK_INFO);
    out.number(packedBefore);
    out.number(blocks.size());
    out.write(SIZES);
    for (BlockLayout block : blocks) {
      out.number(block.packedLength());
    }
    out.write(END);
    out.write(UNPACK_INFO);
    out.write(FOLDERS);
    out.number(blocks.size());
    out.write(INLINE);
    for (BlockLayout block : blocks) {
      coders(block);
    }
    out.write(UNPACK_SIZES);
    for (BlockLayout block : blocks) {
      out.number(block.lzma2Length());
      if (block.filtered()) {
        out.number(block.originalLength());
      }
    }
  }

  private void coders(BlockLayout block) {
    out.number(block.filtered() ? 2 : 1);
    out.write(HAS_PROPERTIES | /* length of the id */ 1);
    out.write(LZMA2_ID);
    out.number(/* length of the properties */ 1);
    out.write(block.dictionaryCode());
    if (block.filtered()) {
      byte[] id = SolidArchive.methodId();
      out.write(id.length);
      out.writeBytes(id);
      // The input of coder 1 is the output of coder 0.
      out.number(1);
      out.number(0);
    }
  }

  private void substreams(List<BlockLayout> blocks) {
    out.write(SUBSTREAMS);
    out.write(SUBSTREAM_COUNTS);
    for (BlockLayout block : blocks) {
      out.number(block.items().size());
    }
    out.write(SIZES);
    for (BlockLayout block : blocks) {
      // The last size follows from the block's.
      for (Item item : block.items().subList(0, block.items().size() - 1)) {
        out.number(item.size);
      }
    }
    out.write(CHECKSUMS);
    out.write(ALL_DEFINED);
    for (BlockLayout block : blocks) {
      for (Item item : block.items()) {
        out.littleEndian(item.checksum, Integer.BYTES);
      }
    }
    out.write(END);
  }

  private void files(List<Item> items, List<Item> empty) {
    out.write(FILES);
    out.number(items.size());
    if (!empty.isEmpty()) {
      HeaderBytes withoutContent = new HeaderBytes();
      withoutContent.flags(items, item -> item.size == 0);
      out.property(EMPTY_STREAMS, withoutContent);
      HeaderBytes notFolders = new HeaderBytes();
      notFolders.flags(empty, item -> !item.folder);
      out.property(EMPTY_FILES, notFolders);
    }
    HeaderBytes names = new HeaderBytes();
    names.write(INLINE);
    for (Item item : items) {
      for (int i = 0; i < item.name.length(); i++) {
        names.littleEndian(item.name.charAt(i), Character.BYTES);
      }
      names.littleEndian(0, Character.BYTES);
    }
    out.property(NAMES, names);
    optional(CREATED, items, item -> item.created, Long.BYTES);
    optional(ACCESSED, items, item -> item.accessed, Long.BYTES);
    optional(MODIFIED, items, item -> item.modified, Long.BYTES);
    optional(ATTRIBUTES, items, item -> item.attributes, Integer.BYTES);
    out.write(END);
  }

  private void optional(int id, List<Item> items, Function<Item, @Nullable Long> field, int width) {
    HeaderBytes values = new HeaderBytes();
    for (Item item : items) {
      Long value = field.apply(item);
      if (value != null) {
        values.littleEndian(value, width);
      }
    }
    if (values.size() > 0) {
      HeaderBytes property = new HeaderBytes();
      boolean all = values.size() == items.size() * width;
      property.write(all ? ALL_DEFINED : 0);
      if (!all) {
        property.flags(items, item -> field.apply(item) != null);
      }
      property.write(INLINE);
      property.writeBytes(values.toByteArray());
      out.property(id, property);
    }
  }
}
