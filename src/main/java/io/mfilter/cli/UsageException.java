package io.mfilter.cli;

import java.io.IOException;

/** A command line that makes no sense; the command ends with {@link Main#USAGE}. */
public final class UsageException extends IOException {
  private static final long serialVersionUID = 1L;

  /** Creates an exception whose message is the line to show. */
  public UsageException(String message) {
    super(message);
  }
}
