package io.mfilter.compress;

import static io.mfilter.testing.Samples.join;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mfilter.testing.Filtered;
import io.mfilter.testing.TestJpeg;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorInputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.commons.compress.utils.InputStreamStatistics;
import org.junit.jupiter.api.Test;

class MFilterStreamProviderTest {
  private static final byte[] PHOTO = TestJpeg.photo(1);

  private final CompressorStreamFactory factory = new CompressorStreamFactory();

  @Test
  void theFactoryWritesOurStream() throws IOException {
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    try (OutputStream out = factory.createCompressorOutputStream("MFilter", stream)) {
      out.write(PHOTO[0]);
      out.write(PHOTO, 1, PHOTO.length - 1);
    }
    assertThat(stream.toByteArray()).isEqualTo(Filtered.of(PHOTO).stream());
  }

  @Test
  void readsOneStreamAndCountsItsBytes() throws IOException {
    byte[] stream = Filtered.of(PHOTO).stream();
    InputStream source = new ByteArrayInputStream(join(stream, stream));
    try (CompressorInputStream in = factory.createCompressorInputStream("mfilter", source, false)) {
      assertThat(in.readAllBytes()).isEqualTo(PHOTO);
      assertThat(in.getBytesRead()).isEqualTo(PHOTO.length);
      assertThat(((InputStreamStatistics) in).getCompressedCount()).isEqualTo(stream.length);
      assertThat(source.available()).isEqualTo(stream.length);
    }
  }

  @Test
  void readsStreamsThatFollowEachOtherIfAsked() throws IOException {
    byte[] stream = Filtered.of(PHOTO).stream();
    InputStream source =
        new ByteArrayInputStream(join(stream, Filtered.of(new byte[0]).stream(), stream));
    try (InputStream in = factory.createCompressorInputStream("mfilter", source, true)) {
      assertThat(in.readAllBytes()).isEqualTo(join(PHOTO, PHOTO));
    }
  }

  @Test
  void refusesOtherNames() {
    assertThatThrownBy(
            () ->
                new MFilterStreamProvider()
                    .createCompressorOutputStream("xz", OutputStream.nullOutputStream()))
        .isInstanceOf(CompressorException.class);
  }
}
