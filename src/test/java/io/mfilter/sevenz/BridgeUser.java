package io.mfilter.sevenz;

import io.mfilter.MFilterOptions;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.apache.commons.compress.archivers.sevenz.SevenZFile;
import org.apache.commons.compress.archivers.sevenz.SevenZMethod;
import org.apache.commons.compress.archivers.sevenz.SevenZMethodConfiguration;
import org.apache.commons.compress.archivers.sevenz.SevenZOutputFile;
import org.apache.commons.compress.compressors.CompressorStreamFactory;

/** A program that passes a word through each use of Commons Compress in turn, and prints it. */
final class BridgeUser {
  private BridgeUser() {}

  public static void main(String[] args) throws Exception {
    Path archive = Path.of(args[0]);
    byte[] word = args[1].getBytes(StandardCharsets.UTF_8);
    MFilterOptions options = MFilterOptions.defaults();
    try (SevenZOutputFile out = new SevenZOutputFile(archive.toFile(), "sesame".toCharArray())) {
      out.setContentMethods(
          List.of(
              MFilterSevenZ.method(options),
              new SevenZMethodConfiguration(SevenZMethod.LZMA2, 4096)));
      Archives.put(out, Archives.entry("word"), word);
    }
    word = Archives.read(SevenZFile.builder().setPath(archive).setPassword("sesame")).get("word");
    try (SolidSevenZWriter writer =
        new SolidSevenZWriter(Files.newByteChannel(archive, StandardOpenOption.WRITE), options)) {
      writer.add(MFilterSevenZ.copyOf(Archives.entry("word")), new ByteArrayInputStream(word));
      writer.finish();
    }
    word = Archives.read(archive).get("word");
    CompressorStreamFactory factory = new CompressorStreamFactory();
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    try (OutputStream out = factory.createCompressorOutputStream("mfilter", stream)) {
      out.write(word);
    }
    try (InputStream in =
        factory.createCompressorInputStream(
            "mfilter", new ByteArrayInputStream(stream.toByteArray()))) {
      System.out.print(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    }
  }
}
