package io.mfilter.wavpack.file;

import io.mfilter.error.CorruptDataException;
import io.mfilter.error.UnsupportedDataException;
import io.mfilter.format.audio.AudioHeader;
import io.mfilter.format.audio.Container;
import io.mfilter.io.ByteSource;
import io.mfilter.io.ByteWriter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;

/** The first bytes of an audio file, read as far as its header needs. */
final class Prefix {
  private static final int FIRST_READ = 1 << 12;

  /** Where the format follows the samples, all of them lie within this. */
  private static final int MAX_BYTES = 64 << 20;

  private final InputStream in;
  private final ByteWriter bytes = new ByteWriter(FIRST_READ);
  private long wanted = FIRST_READ;

  Prefix(InputStream in) {
    this.in = in;
  }

  AudioHeader parse() throws IOException {
    AudioHeader header;
    int asked;
    do {
      asked = (int) Math.min(MAX_BYTES, Math.max(wanted, 2L * bytes.size()));
      bytes.bytes(in.readNBytes(asked - bytes.size()));
      header = AudioHeader.parse(new ByteSource(bytes.array(), 0, MAX_BYTES, this::reach));
      wanted = Math.max(wanted, header == null ? 0 : Math.min(MAX_BYTES, header.start()));
    } while (wanted > asked && bytes.size() == asked);
    if (header == null || header.start() > bytes.size()) {
      throw new CorruptDataException("not a sound WAV, Wave64, AIFF, CAF, DSDIFF or DSF file");
    }
    if (header.container() == Container.SOUNDFONT || header.name().equals("RIFX")) {
      throw new UnsupportedDataException(
          "a WavPack file cannot stand for " + header.name() + "; 'mfilter a' packs it");
    }
    return header;
  }

  private int reach(long length) {
    wanted = Math.max(wanted, length);
    return (int) Math.min(length, bytes.size());
  }

  byte[] before(int position) {
    return Arrays.copyOf(bytes.array(), position);
  }

  InputStream from(int position) {
    return new SequenceInputStream(
        new ByteArrayInputStream(bytes.array(), position, bytes.size() - position), in);
  }
}
