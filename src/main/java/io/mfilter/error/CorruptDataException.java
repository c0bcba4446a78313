package io.mfilter.error;

import java.io.IOException;

/**
 * The input of a decoder is damaged, cut off or not of the expected format.
 *
 * @since 1.0
 */
public class CorruptDataException extends IOException {
  private static final long serialVersionUID = 1L;

  /** Takes a message that says what is wrong. */
  public CorruptDataException(String message) {
    super(message);
  }

  /** Takes a message that says what is wrong, and the failure that showed it. */
  public CorruptDataException(String message, Throwable cause) {
    super(message, cause);
  }
}
