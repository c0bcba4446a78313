package io.mfilter.cli;

import io.mfilter.error.CorruptDataException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import picocli.CommandLine.Mixin;

/** Converts a whole file between JPEG and a packer's format, in the direction its content shows. */
abstract class JpegPackerCommand implements Subcommand {
  /** Enough of a file to tell what it is. */
  private static final int SIGNATURE_LENGTH = 16;

  private final String format;

  @Mixin private InAndOut files = new InAndOut();

  /** Takes the format's name as messages give it. */
  JpegPackerCommand(String format) {
    this.format = format;
  }

  /** Whether a file that starts with these bytes is in the packer's format. */
  abstract boolean isPacked(byte[] start);

  abstract byte[] pack(byte[] jpeg, Terminal terminal) throws IOException;

  abstract byte[] unpack(byte[] packed) throws IOException;

  @Override
  public final int run(Terminal terminal) throws IOException {
    try (InputStream in = new BufferedInputStream(files.openInput(terminal));
        OutputFile out = files.createOutput(terminal)) {
      in.mark(SIGNATURE_LENGTH);
      byte[] start = in.readNBytes(SIGNATURE_LENGTH);
      in.reset();
      if (isPacked(start)) {
        out.stream().write(unpack(in.readAllBytes()));
      } else if (start.length >= 2 && start[0] == (byte) 0xFF && start[1] == (byte) 0xD8) {
        out.stream().write(pack(in.readAllBytes(), terminal));
      } else {
        throw new CorruptDataException("the input is neither a JPEG nor a " + format + " file");
      }
      out.commit();
    }
    return 0;
  }
}
