package io.mfilter.testing;

import static io.mfilter.testing.Samples.ascii;
import static io.mfilter.testing.Samples.join;

import io.mfilter.io.ByteWriter;
import java.util.HexFormat;
import java.util.Random;

/** Builds sound, and audio files around it, from the formats' descriptions. */
public final class TestAudio {
  private static final String GUID_TAIL = "f3acd3118cd100c04f8edb8a";

  private TestAudio() {}

  /** Returns signed samples of a few tones in noise, which never repeat. */
  public static byte[] sound(long seed, int frames, int channels, int bytes, boolean bigEndian) {
    Random random = new Random(seed);
    double pitch = 0.01 + 0.02 * random.nextDouble();
    byte[] samples = new byte[frames * channels * bytes];
    for (int i = 0; i < frames * channels; i++) {
      int frame = i / channels;
      double level =
          0.4 * StrictMath.sin(pitch * frame + i % channels)
              + 0.3 * StrictMath.sin(0.0713 * frame)
              + (bytes == 1 ? 0.02 : 0.001) * random.nextDouble();
      int value = (int) Math.scalb(level, 8 * bytes - 1);
      for (int b = 0; b < bytes; b++) {
        samples[i * bytes + (bigEndian ? bytes - 1 - b : b)] = (byte) (value >> 8 * b);
      }
    }
    return samples;
  }

  /** Returns 16-bit little-endian stereo. */
  public static byte[] stereo(long seed, int frames) {
    return sound(seed, frames, 2, 2, false);
  }

  public static byte[] floats(long seed, int frames, int channels, float scale, boolean bigEndian) {
    byte[] whole = sound(seed, frames, channels, 2, false);
    ByteWriter out = new ByteWriter();
    for (int i = 0; i < whole.length; i += 2) {
      int bits = Float.floatToIntBits((whole[i] & 0xFF | whole[i + 1] << 8) / 32768f * scale);
      out.i32le(bigEndian ? Integer.reverseBytes(bits) : bits);
    }
    return out.toByteArray();
  }

  public static byte[] unsigned(byte[] signedBytes) {
    byte[] samples = signedBytes.clone();
    for (int i = 0; i < samples.length; i++) {
      samples[i] ^= (byte) 0x80;
    }
    return samples;
  }

  /** Returns one channel of a tone from a second-order modulator, first bit highest. */
  public static byte[] dsd(long seed, int length) {
    Random random = new Random(seed);
    byte[] bytes = new byte[length];
    double first = 0;
    double second = 0;
    for (int i = 0; i < 8 * length; i++) {
      int out = second >= 0 ? 1 : -1;
      first += 0.3 * StrictMath.sin(i * 0.001) + 0.01 * random.nextDouble() - out;
      second += first - out;
      bytes[i / 8] |= (byte) ((out + 1) / 2 << 7 - i % 8);
    }
    return bytes;
  }

  public static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }

  /** Returns a padded RIFF chunk. */
  public static byte[] chunk(String id, byte[]... body) {
    byte[] all = join(body);
    return join(chunkHeader(id, all.length), all, new byte[all.length & 1]);
  }

  public static byte[] chunkHeader(String id, int size) {
    return new ByteWriter().bytes(ascii(id)).i32le(size).toByteArray();
  }

  /** Returns a padded chunk of AIFF or RIFX. */
  public static byte[] bigChunk(String id, byte[]... body) {
    byte[] all = join(body);
    return join(chunkHeader(id, Integer.reverseBytes(all.length)), all, new byte[all.length & 1]);
  }

  /** Returns the first 16 bytes of a format chunk's body, at 44,100 Hz. */
  public static byte[] format(int tag, int channels, int bytes, int bits) {
    ByteWriter out = new ByteWriter().u16le(tag).u16le(channels).i32le(44100);
    return out.i32le(44100 * channels * bytes).u16le(channels * bytes).u16le(bits).toByteArray();
  }

  public static byte[] extensible(int tag, int channels, int bytes, int validBits, int mask) {
    return join(
        format(0xFFFE, channels, bytes, 8 * bytes),
        new ByteWriter().u16le(22).u16le(validBits).i32le(mask).i32le(tag).toByteArray(),
        hex("0000 1000 8000 00aa00389b71"));
  }

  public static byte[] riff(byte[]... chunks) {
    return chunk("RIFF", ascii("WAVE"), join(chunks));
  }

  public static byte[] wav(byte[] format, byte[] samples, byte[]... trailing) {
    return riff(chunk("fmt ", format), chunk("data", samples), join(trailing));
  }

  /** Returns a WAV file of 16-bit stereo. */
  public static byte[] wav(byte[] samples) {
    return wav(format(1, 2, 2, 16), samples);
  }

  /** Returns a WAV file of 16-bit stereo whose data chunk states any size. */
  public static byte[] wavStating(int size, byte[] samples) {
    return join(riff(chunk("fmt ", format(1, 2, 2, 16)), chunkHeader("data", size)), samples);
  }

  /** Returns a Wave64 file. */
  public static byte[] wave64(byte[] format, byte[] samples) {
    byte[] body =
        join(ascii("wave"), hex(GUID_TAIL), guidChunk("fmt ", format), guidChunk("data", samples));
    byte[] size = new ByteWriter().i64le(24 + body.length).toByteArray();
    return join(ascii("riff"), hex("2e91cf11a5d628db04c10000"), size, body);
  }

  private static byte[] guidChunk(String id, byte[] body) {
    byte[] size = new ByteWriter().i64le(24 + body.length).toByteArray();
    return join(ascii(id), hex(GUID_TAIL), size, body, new byte[-body.length & 7]);
  }

  /** Returns a COMM chunk at 44,100 Hz; that of plain AIFF if the type is empty. */
  public static byte[] common(String type, int channels, int frames, int bits) {
    byte[] fields = new ByteWriter().u16be(channels).i32be(frames).u16be(bits).toByteArray();
    byte[] compression = ascii(type.isEmpty() ? "" : type + "\0\0");
    return bigChunk("COMM", fields, hex("400e ac44 0000 0000 0000"), compression);
  }

  public static byte[] aiff(String type, int channels, int bits, byte[] samples) {
    int frames = samples.length / channels / ((bits + 7) / 8);
    return bigChunk(
        "FORM",
        type.isEmpty() ? ascii("AIFF") : join(ascii("AIFC"), bigChunk("FVER", hex("a2805140"))),
        common(type, channels, frames, bits),
        bigChunk("SSND", new byte[8], samples));
  }

  /** Returns an unpadded chunk of CAF or DSDIFF. */
  public static byte[] longChunk(String id, byte[]... body) {
    byte[] all = join(body);
    return new ByteWriter().bytes(ascii(id)).i64be(all.length).bytes(all).toByteArray();
  }

  /** Returns a CAF file. Flag 1 means floats, and 2 little-endian. */
  public static byte[] caf(
      String type, int flags, int channels, int bytes, byte[] samples, byte[]... before) {
    ByteWriter description = new ByteWriter().i64be(Double.doubleToLongBits(44100));
    description.bytes(ascii(type)).i32be(flags).i32be(channels * bytes).i32be(1);
    description.i32be(channels).i32be(8 * bytes);
    return join(
        ascii("caff\0\1\0\0"),
        longChunk("desc", description.toByteArray()),
        join(before),
        longChunk("data", new byte[4], samples));
  }

  /** Returns a stereo DSDIFF file, whose compression is "DSD " or "DST ". */
  public static byte[] dsdiff(String compression, byte[] samples) {
    return longChunk(
        "FRM8",
        ascii("DSD "),
        longChunk("FVER", hex("01050000")),
        longChunk(
            "PROP",
            ascii("SND "),
            longChunk("FS  ", hex("002b1100")),
            longChunk("CHNL", ascii("\0\2SLFTSRGT")),
            longChunk("CMPR", ascii(compression + "\0\0"))),
        longChunk(compression, samples));
  }

  /** Returns stereo DSD with the channels' bytes taking turns. */
  public static byte[] dsdStereo(int frames) {
    byte[][] channels = {dsd(1, frames), dsd(2, frames)};
    byte[] samples = new byte[2 * frames];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = channels[i % 2][i / 2];
    }
    return samples;
  }

  /** Returns {@link #dsdStereo} as a DSF file, its last blocks filled up with some byte. */
  public static byte[] dsf(int frames, int padding, byte[] trailer) {
    byte[] samples = dsdStereo(frames);
    byte[] blocks = new byte[(frames + 4095) / 4096 * 8192];
    for (int i = 0; i < blocks.length; i++) {
      int frame = i / 8192 * 4096 + i % 4096;
      int channel = i / 4096 % 2;
      blocks[i] =
          (byte) (frame < frames ? Integer.reverse(samples[2 * frame + channel]) >>> 24 : padding);
    }
    int end = 92 + blocks.length;
    ByteWriter out = new ByteWriter().bytes(ascii("DSD ")).i64le(28).i64le(end + trailer.length);
    out.i64le(trailer.length == 0 ? 0 : end).bytes(ascii("fmt ")).i64le(52).i32le(1).i32le(0);
    out.i32le(2).i32le(2).i32le(2822400).i32le(1).i64le(8L * frames).i32le(4096).i32le(0);
    out.bytes(ascii("data")).i64le(12 + blocks.length);
    return out.bytes(blocks).bytes(trailer).toByteArray();
  }

  public static byte[] soundFont(byte[]... sampleChunks) {
    return chunk(
        "RIFF",
        ascii("sfbk"),
        chunk("LIST", ascii("INFO"), chunk("ifil", hex("02000400"))),
        chunk("LIST", ascii("sdta"), join(sampleChunks)),
        chunk("LIST", ascii("pdta"), chunk("phdr", new byte[38])));
  }
}
