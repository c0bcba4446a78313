package io.mfilter.cli;

import io.mfilter.brunsli.Brunsli;
import io.mfilter.error.CorruptDataException;
import io.mfilter.error.UnsupportedDataException;
import java.io.IOException;
import picocli.CommandLine.Command;

@Command(description = "Packs a JPEG as a Brunsli file, or restores the JPEG from one.")
final class BrunsliCommand extends JpegPackerCommand {
  BrunsliCommand() {
    super("Brunsli");
  }

  @Override
  boolean isPacked(byte[] start) {
    return Brunsli.matches(start, start.length);
  }

  @Override
  byte[] pack(byte[] jpeg, Terminal terminal) throws IOException {
    try {
      return Brunsli.encode(jpeg);
    } catch (UnsupportedDataException | CorruptDataException e) {
      terminal.note("Stored uncompressed: " + e.getMessage());
      return Brunsli.wrap(jpeg);
    }
  }

  @Override
  byte[] unpack(byte[] packed) throws IOException {
    return Brunsli.decode(packed);
  }
}
