package io.mfilter.cli;

import io.mfilter.io.MemoryBudget;
import io.mfilter.lepton.Lepton;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(description = "Packs a JPEG as a Lepton file, or restores the JPEG from one.")
final class LeptonCommand extends JpegPackerCommand {
  @Mixin private ThreadsOption threads = new ThreadsOption();

  LeptonCommand() {
    super("Lepton");
  }

  @Override
  boolean isPacked(byte[] start) {
    return Lepton.matches(start, start.length);
  }

  @Override
  byte[] pack(byte[] jpeg, Terminal terminal) throws IOException {
    return Lepton.encode(jpeg, MemoryBudget.defaultLimit(), threads.count());
  }

  @Override
  byte[] unpack(byte[] packed) throws IOException {
    return Lepton.decode(packed, MemoryBudget.defaultLimit(), threads.count());
  }
}
