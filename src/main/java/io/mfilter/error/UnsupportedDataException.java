package io.mfilter.error;

import java.io.IOException;

/**
 * The input may be sound, but cannot be handled: a later format version, a transform or packer that
 * is absent, a variant that a codec does not hold, or data on which an encoder gains nothing.
 *
 * <p>A transform's encoder throws this to decline. The bytes then pass through unchanged, and the
 * message is reported as the reason.
 *
 * @since 1.0
 */
public class UnsupportedDataException extends IOException {
  private static final long serialVersionUID = 1L;

  /** Takes a message that names what is not supported. */
  public UnsupportedDataException(String message) {
    super(message);
  }

  /** Takes a message that names what is not supported, and the failure that showed it. */
  public UnsupportedDataException(String message, Throwable cause) {
    super(message, cause);
  }
}
