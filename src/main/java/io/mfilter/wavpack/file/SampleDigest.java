package io.mfilter.wavpack.file;

import io.mfilter.format.audio.AudioFormat;
import io.mfilter.format.audio.SampleWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Takes the MD5 sum of samples, as they lie in some format. */
final class SampleDigest {
  private final MessageDigest md5;
  private final SampleWriter writer;

  SampleDigest(AudioFormat format) throws IOException {
    try {
      md5 = MessageDigest.getInstance("MD5");
    } catch (NoSuchAlgorithmException e) {
      throw new IOException("this Java runtime has no MD5", e);
    }
    writer = new SampleWriter(format, new DigestOutputStream(OutputStream.nullOutputStream(), md5));
  }

  void add(int[] samples, int frames) throws IOException {
    writer.write(samples, frames);
  }

  /** Ends the sum, and returns it in hexadecimal. */
  String finish() {
    return HexFormat.of().formatHex(md5.digest());
  }
}
