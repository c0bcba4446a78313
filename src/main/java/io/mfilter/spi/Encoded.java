package io.mfilter.spi;

/**
 * What a piece was rewritten to: all that {@link Transform#decode} needs.
 *
 * @param payload bytes that are stored as they are
 * @param texture what the payload looks like to a compressor
 * @param inner bytes that are scanned again, such as decoded Base64 or a picture's metadata
 * @since 1.0
 */
public record Encoded(byte[] payload, Texture texture, byte[] inner) {
  /** Makes a result with nothing to scan again. */
  public Encoded(byte[] payload, Texture texture) {
    this(payload, texture, new byte[0]);
  }
}
