package io.mfilter.spi;

import io.mfilter.error.MemoryLimitException;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;

/**
 * What the filter offers a transform while it encodes or decodes one piece.
 *
 * @since 1.0
 */
public interface Context {
  /** Returns the stream's settings. A decoder's may differ from those that it was encoded with. */
  Settings settings();

  /**
   * States how much working memory this call needs in all, apart from its arguments and result, and
   * waits until other pieces leave that much. Call it before allocating, and not from within {@link
   * #runAll}. Of several calls, the largest counts.
   *
   * @throws MemoryLimitException if the limit can never allow it
   */
  void reserve(long bytes) throws IOException;

  /**
   * Runs independent tasks on the stream's threads, and returns when all have ended.
   *
   * @throws IOException the failure of the first task in the list that failed
   */
  void runAll(List<? extends Callable<?>> tasks) throws IOException;

  /** Tells the user of something that was worked around. */
  void warn(String message);
}
