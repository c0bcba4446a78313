package io.mfilter.compress;

import io.mfilter.MFilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Set;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorInputStream;
import org.apache.commons.compress.compressors.CompressorOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamProvider;

/**
 * Offers the filter to {@code CompressorStreamFactory}, which finds this class by itself.
 *
 * <pre>{@code
 * CompressorStreamFactory factory = new CompressorStreamFactory();
 * OutputStream out =
 *     factory.createCompressorOutputStream("mfilter", factory.createCompressorOutputStream("xz", file));
 * }</pre>
 *
 * <p>The streams have the default options; {@link MFilterOutputStream} takes others.
 *
 * @since 1.0
 */
public final class MFilterStreamProvider implements CompressorStreamProvider {
  /** The name to give to the factory, in any letter case. */
  public static final String NAME = "mfilter";

  /** Creates the provider. */
  public MFilterStreamProvider() {}

  @Override
  public CompressorInputStream createCompressorInputStream(
      String name, InputStream in, boolean decompressUntilEof) throws CompressorException {
    requireOurs(name);
    try {
      return new RestoringStream(in, decompressUntilEof);
    } catch (IOException e) {
      throw new CompressorException("Could not create an mfilter stream", e);
    }
  }

  @Override
  public <T extends OutputStream> CompressorOutputStream<T> createCompressorOutputStream(
      String name, T out) throws CompressorException {
    requireOurs(name);
    try {
      return new FilteringStream<>(new MFilterOutputStream(out));
    } catch (IOException e) {
      throw new CompressorException("Could not create an mfilter stream", e);
    }
  }

  @Override
  public Set<String> getInputStreamCompressorNames() {
    return Set.of(NAME);
  }

  @Override
  public Set<String> getOutputStreamCompressorNames() {
    return Set.of(NAME);
  }

  private static void requireOurs(String name) throws CompressorException {
    if (!NAME.equalsIgnoreCase(name)) {
      throw new CompressorException("Compressor: " + name + " not found.");
    }
  }
}
