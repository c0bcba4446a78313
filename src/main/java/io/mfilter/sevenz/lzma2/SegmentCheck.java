package io.mfilter.sevenz.lzma2;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import org.tukaani.xz.LZMA2InputStream;

/** Has XZ for Java, which shares no code with this encoder, decode a segment. */
final class SegmentCheck {
  private SegmentCheck() {}

  static boolean restores(Segment segment, byte[] chunks) {
    byte[] data = segment.data();
    int oldest = Math.max(0, segment.start() - segment.dictionarySize());
    byte[] history = Arrays.copyOfRange(data, oldest, segment.start());
    int dictionarySize = Math.min(segment.dictionarySize(), segment.end() - oldest);
    InputStream stream =
        new SequenceInputStream(
            new ByteArrayInputStream(chunks),
            new ByteArrayInputStream(new byte[] {Chunks.END_OF_STREAM}));
    try (InputStream decoder =
        new LZMA2InputStream(
            stream, Math.max(dictionarySize, LZMA2InputStream.DICT_SIZE_MIN), history)) {
      byte[] buffer = new byte[1 << 16];
      for (int at = segment.start(); at < segment.end(); at += buffer.length) {
        int length = Math.min(buffer.length, segment.end() - at);
        if (decoder.readNBytes(buffer, 0, length) < length
            || !Arrays.equals(buffer, 0, length, data, at, at + length)) {
          return false;
        }
      }
      return decoder.read() < 0;
    } catch (IOException e) {
      return false;
    }
  }
}
