package io.mfilter.codec.lepton;

import io.mfilter.io.MemoryBudget;
import io.mfilter.io.Workers;
import java.io.IOException;

/** Runs the codec on one thread, without the entry point's own check. */
final class Leptons {
  static final MemoryBudget BUDGET = MemoryBudget.of(64 << 20);

  private Leptons() {}

  static byte[] encode(byte[] jpeg) throws IOException {
    return LeptonEncoder.encodeFile(jpeg, BUDGET, new Workers(1, null));
  }

  static byte[] decode(byte[] lepton) throws IOException {
    return LeptonDecoder.decode(lepton, 0, lepton.length, BUDGET, new Workers(1, null));
  }

  static LeptonFile parse(byte[] lepton) throws IOException {
    return LeptonFile.read(lepton, 0, lepton.length, BUDGET);
  }

  /** Writes a file around changed sections. */
  static byte[] write(LeptonFile file, byte[] sections) {
    return LeptonFile.write(
        true, file.jpegLength(), sections.length, HeaderCompression.store(sections), file.codes());
  }
}
