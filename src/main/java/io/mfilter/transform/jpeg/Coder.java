package io.mfilter.transform.jpeg;

import io.mfilter.codec.brunsli.BrunsliDecoder;
import io.mfilter.codec.brunsli.BrunsliEncoder;
import io.mfilter.codec.jpeg.Frame;
import io.mfilter.codec.jpeg.Jpeg;
import io.mfilter.codec.jpeg.JpegReader;
import io.mfilter.codec.lepton.LeptonDecoder;
import io.mfilter.codec.lepton.LeptonEncoder;
import io.mfilter.io.ByteReader;
import io.mfilter.io.MemoryBudget;
import io.mfilter.io.TaskRunner;
import java.io.IOException;

/** The public formats that hold a regular JPEG. A decoder takes all bytes left in its reader. */
enum Coder {
  BRUNSLI {
    @Override
    byte[] encode(Jpeg jpeg, FileBytes file, MemoryBudget budget, TaskRunner tasks)
        throws IOException {
      budget.reserve(BrunsliEncoder.memory(jpeg));
      return BrunsliEncoder.encode(jpeg);
    }

    @Override
    Frame decode(ByteReader in, MemoryBudget budget, TaskRunner tasks) throws IOException {
      return BrunsliDecoder.decode(in.array(), in.position(), in.remaining(), budget).frame();
    }

    @Override
    byte[] restore(ByteReader in, int length, MemoryBudget budget, TaskRunner tasks)
        throws IOException {
      Jpeg jpeg = BrunsliDecoder.decode(in.array(), in.position(), in.remaining(), budget);
      return ExactOutput.write(jpeg, length);
    }
  },

  LEPTON {
    @Override
    byte[] encode(Jpeg jpeg, FileBytes file, MemoryBudget budget, TaskRunner tasks)
        throws IOException {
      budget.reserve(jpeg.length() + LeptonEncoder.memory(jpeg.frame(), jpeg.length()));
      return LeptonEncoder.encode(jpeg, file.get(), tasks);
    }

    @Override
    Frame decode(ByteReader in, MemoryBudget budget, TaskRunner tasks) throws IOException {
      byte[] file = LeptonDecoder.decode(in.array(), in.position(), in.remaining(), budget, tasks);
      JpegReader reader = new JpegReader(file, 0, file.length);
      budget.reserve(reader.frame().memory() + 2L * file.length);
      return reader.read().frame();
    }

    @Override
    byte[] restore(ByteReader in, int length, MemoryBudget budget, TaskRunner tasks)
        throws IOException {
      return LeptonDecoder.decode(in.array(), in.position(), in.remaining(), budget, tasks);
    }
  };

  /** Makes the bytes of the JPEG, which not every coder needs. */
  @FunctionalInterface
  interface FileBytes {
    byte[] get() throws IOException;
  }

  abstract byte[] encode(Jpeg jpeg, FileBytes file, MemoryBudget budget, TaskRunner tasks)
      throws IOException;

  /** Decodes the coefficients. */
  abstract Frame decode(ByteReader in, MemoryBudget budget, TaskRunner tasks) throws IOException;

  /** Decodes the bytes of the file, which should have the given length. */
  abstract byte[] restore(ByteReader in, int length, MemoryBudget budget, TaskRunner tasks)
      throws IOException;
}
