package io.mfilter.io;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;

/**
 * Runs a codec's independent parts, perhaps at once. A transform passes {@code context::runAll}.
 */
@FunctionalInterface
public interface TaskRunner {
  /** Returns when all tasks have ended, or throws the failure of the first in the list to fail. */
  void runAll(List<? extends Callable<?>> tasks) throws IOException;
}
