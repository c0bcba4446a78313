package io.mfilter.io;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * Runs jobs on a bounded number of threads, which are daemons of its own or an executor's.
 *
 * <p>A thread is taken only when a second job turns up or the first is {@linkplain #hurry hurried},
 * and is given back when no job waits. Whoever needs a result that nobody has begun computes it in
 * place. So one thread means no thread, a lone job costs none, an abandoned stream leaves none, and
 * a busy executor cannot cause a deadlock.
 */
public final class Workers implements TaskRunner, AutoCloseable {
  /** How long a thread of our own waits for the next job. */
  private static final long IDLE_MILLIS = 200;

  private final int threads;
  private final @Nullable Executor executor;
  private final Queue<Job<?>> waiting = new ConcurrentLinkedQueue<>();
  private final List<Thread> started = new ArrayList<>();
  private final Object lock = new Object();
  private int hired;
  private int idle;
  private boolean closed;

  /** Uses daemon threads where the executor is null. */
  public Workers(int threads, @Nullable Executor executor) {
    this.threads = threads;
    this.executor = executor;
  }

  public int threads() {
    return threads;
  }

  /** Queues a job. It may not run until its result is asked for. */
  public <T> Job<T> submit(Callable<T> task) {
    Job<T> job = new Job<>(task);
    if (threads > 1) {
      boolean lone;
      synchronized (lock) {
        lone = hired == 0 && waiting.isEmpty();
        waiting.add(job);
      }
      if (!lone) {
        hurry();
      }
    }
    return job;
  }

  /** Puts threads on all waiting jobs, because the caller has other work to do meanwhile. */
  public void hurry() {
    int wanted;
    synchronized (lock) {
      lock.notifyAll();
      wanted = closed ? 0 : Math.max(0, Math.min(threads - hired, waiting.size() - idle));
      hired += wanted;
    }
    for (int i = 0; i < wanted; i++) {
      hire();
    }
  }

  @Override
  public void runAll(List<? extends Callable<?>> tasks) throws IOException {
    List<Job<?>> jobs = new ArrayList<>();
    for (Callable<?> task : tasks) {
      jobs.add(submit(task));
    }
    for (Job<?> job : jobs) {
      job.runIfWaiting();
    }
    // No task may still be writing to the caller's arrays when a failure is thrown.
    for (Job<?> job : jobs) {
      job.await();
    }
    for (Job<?> job : jobs) {
      job.result();
    }
  }

  /** Drops the jobs that have not begun, and waits until every thread of its own has ended. */
  @Override
  public void close() {
    List<Thread> own;
    synchronized (lock) {
      closed = true;
      waiting.clear();
      lock.notifyAll();
      own = List.copyOf(started);
      started.clear();
    }
    own.forEach(Thread::interrupt);
    own.forEach(Workers::joinUninterruptibly);
  }

  private void hire() {
    if (executor == null) {
      startThread();
      return;
    }
    try {
      executor.execute(this::work);
    } catch (RejectedExecutionException e) {
      // The job stays queued, and whoever needs its result runs it.
      synchronized (lock) {
        hired--;
      }
    }
  }

  private void startThread() {
    Thread thread = new Thread(this::work, "mfilter-worker");
    thread.setDaemon(true);
    synchronized (lock) {
      if (!closed) {
        started.removeIf(old -> !old.isAlive());
        started.add(thread);
        thread.start();
      }
    }
  }

  private void work() {
    for (Job<?> job = nextJob(); job != null; job = nextJob()) {
      job.future.run();
    }
  }

  @SuppressWarnings("WaitNotInLoop") // Waking early only ends the thread early.
  private @Nullable Job<?> nextJob() {
    synchronized (lock) {
      if (waiting.isEmpty() && !closed && executor == null) {
        idle++;
        try {
          lock.wait(IDLE_MILLIS);
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
        }
        idle--;
      }
      Job<?> job = closed ? null : waiting.poll();
      if (job == null) {
        hired--;
      }
      return job;
    }
  }

  private static void joinUninterruptibly(Thread thread) {
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Throws if this thread has been interrupted, and leaves its status set. */
  public static void checkInterrupt() throws InterruptedIOException {
    if (Thread.currentThread().isInterrupted()) {
      throw interruption();
    }
  }

  /** Keeps the thread's interrupt status set, and returns the exception to throw for it. */
  public static InterruptedIOException interruption() {
    Thread.currentThread().interrupt();
    return new InterruptedIOException("interrupted");
  }

  /** A result to come. */
  public final class Job<T> {
    private final FutureTask<T> future;

    private Job(Callable<T> task) {
      future = new FutureTask<>(task);
    }

    public boolean isDone() {
      return future.isDone();
    }

    /** Runs the job or waits for it, then returns its result or throws its failure. */
    public T result() throws IOException {
      runIfWaiting();
      try {
        return future.get();
      } catch (InterruptedException e) {
        throw interruption();
      } catch (ExecutionException e) {
        Throwable cause = e.getCause();
        if (cause instanceof RuntimeException unchecked) {
          throw unchecked;
        } else if (cause instanceof Error error) {
          throw error;
        }
        throw cause instanceof IOException checked ? checked : new IOException(cause);
      }
    }

    private void runIfWaiting() {
      waiting.remove(this);
      future.run();
    }

    private void await() throws InterruptedIOException {
      try {
        future.get();
      } catch (InterruptedException e) {
        throw interruption();
      } catch (ExecutionException e) {
        // Thrown later, by result().
      }
    }
  }
}
