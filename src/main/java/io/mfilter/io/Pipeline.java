package io.mfilter.io;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * Runs work on {@link Workers} and handles the results in order on the caller's thread. Adding
 * blocks while the unhandled steps weigh too much, which bounds memory.
 */
public final class Pipeline {
  /** What even an empty step weighs, in bytes. */
  private static final int STEP_WEIGHT = 256;

  private final Workers workers;
  private final long capacity;
  private final Queue<Step> steps = new ArrayDeque<>();
  private long weight;

  /** Something to do on the caller's thread. */
  @FunctionalInterface
  public interface Action {
    void run() throws IOException;
  }

  /** Handles a result on the caller's thread. */
  @FunctionalInterface
  public interface Handler<T> {
    void handle(T result) throws IOException;
  }

  private record Step(long weight, Workers.@Nullable Job<?> job, Action action) {
    boolean isReady() {
      return job == null || job.isDone();
    }
  }

  /** The capacity is in bytes. A single step may exceed it. */
  public Pipeline(Workers workers, long capacity) {
    this.workers = workers;
    this.capacity = workers.threads() > 1 ? capacity : 0;
  }

  /** Adds work that holds so many bytes until its result is handled. */
  public <T> void submit(long bytes, Callable<T> work, Handler<T> handler) throws IOException {
    makeRoom(bytes);
    Workers.Job<T> job = workers.submit(work);
    enqueue(new Step(bytes + STEP_WEIGHT, job, () -> handler.handle(job.result())));
  }

  /** Adds an action that runs once all earlier steps are handled. */
  public void then(long bytes, Action action) throws IOException {
    makeRoom(bytes);
    enqueue(new Step(bytes + STEP_WEIGHT, null, action));
  }

  /** Handles every step. */
  public void drain() throws IOException {
    while (!steps.isEmpty()) {
      handleFirst();
    }
  }

  private void makeRoom(long bytes) throws IOException {
    while (!steps.isEmpty() && weight + bytes > capacity) {
      handleFirst();
    }
  }

  private void enqueue(Step step) throws IOException {
    steps.add(step);
    weight += step.weight();
    while (!steps.isEmpty() && steps.element().isReady()) {
      handleFirst();
    }
  }

  private void handleFirst() throws IOException {
    Workers.checkInterrupt();
    Step step = steps.remove();
    weight -= step.weight();
    step.action().run();
  }
}
