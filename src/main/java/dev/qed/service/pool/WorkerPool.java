package dev.qed.service.pool;

import dev.qed.budget.StopReason;
import dev.qed.logic.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * A bounded queue before a bounded number of workers, first come first served.
 *
 * <p>So that small jobs do not wait behind long ones, a job that finds every worker busy gets a
 * <em>trial</em> on one further thread: a fixed number of steps. If that is too few, the trial is
 * thrown away and the job waits for a worker. Steps are counted, not timed, so an answer is the
 * same either way.
 *
 * <p>Threads start on demand and end when idle, which gives back the stack that a deep term
 * touched.
 */
public final class WorkerPool {
  private static final long TRIAL_STEPS = 300_000;
  private static final long IDLE_NANOS = TimeUnit.SECONDS.toNanos(30);
  private static final String CLOSING = "This replica is shutting down.";

  private final int workers;
  private final int queueLimit;
  private final long memoryBytes;
  private final Watchdog watchdog = new Watchdog(this);

  private final ReentrantLock lock = new ReentrantLock();
  private final Deque<Job<?>> untried = new ArrayDeque<>();

  /** Jobs that outgrew their trial. All are older than the untried. */
  private final Deque<Job<?>> tried = new ArrayDeque<>();

  private final Set<Job<?>> running = new LinkedHashSet<>();

  /** The most recently used is first: its caches are warm, and the others get to expire. */
  private final Deque<Runner> idle = new ArrayDeque<>();

  private int busyWorkers;
  private boolean inTrial;
  private volatile boolean closed;

  /** A pool whose jobs may each charge their budget with so many bytes. */
  public WorkerPool(int workers, int queueLimit, long memoryBytes) {
    this.workers = workers;
    this.queueLimit = queueLimit;
    this.memoryBytes = memoryBytes;
  }

  /** Takes a task, or refuses it if the queue is full. Cancelling the future stops the work. */
  public <R> CompletableFuture<R> submit(Task<R> task) {
    return enter(new Job<>(task), true);
  }

  /** Takes a task whatever the queue holds, from a caller that bounds its own number of them. */
  public <R> CompletableFuture<R> submitAdmitted(Task<R> task) {
    return enter(new Job<>(task), false);
  }

  private <R> CompletableFuture<R> enter(Job<R> job, boolean bounded) {
    String refusal = null;
    lock.lock();
    try {
      if (closed) {
        refusal = CLOSING;
      } else if (bounded && busyWorkers == workers && waiting() >= queueLimit) {
        refusal = "All workers are busy and the queue is full.";
      } else {
        untried.add(job);
        dispatch();
      }
    } finally {
      lock.unlock();
    }
    if (refusal != null) {
      job.refuse(refusal);
    } else {
      var unused = job.reply().whenComplete((reply, failure) -> withdraw(job));
      watchdog.wake();
    }
    return job.reply();
  }

  private void withdraw(Job<?> job) {
    job.interrupt(StopReason.CANCELLED);
    lock.lock();
    try {
      untried.remove(job);
      tried.remove(job);
    } finally {
      lock.unlock();
    }
  }

  /** Hands out all that may start. The lock is held. */
  private void dispatch() {
    while (busyWorkers < workers && !(tried.isEmpty() && untried.isEmpty())) {
      busyWorkers++;
      assign(tried.isEmpty() ? untried.remove() : tried.remove(), false);
    }
    if (!inTrial && !untried.isEmpty()) {
      inTrial = true;
      assign(untried.remove(), true);
    }
  }

  private void assign(Job<?> job, boolean trial) {
    running.add(job);
    Runner runner = idle.poll();
    if (runner == null) {
      new Runner(new Turn(job, trial)).start();
    } else {
      runner.next = new Turn(job, trial);
      runner.assigned.signal();
    }
  }

  /** The jobs that have no worker, the one on trial included. */
  public int waiting() {
    lock.lock();
    try {
      return untried.size() + tried.size() + (inTrial ? 1 : 0);
    } finally {
      lock.unlock();
    }
  }

  public int busyWorkers() {
    lock.lock();
    try {
      return busyWorkers;
    } finally {
      lock.unlock();
    }
  }

  public boolean hasFreeWorker() {
    return !closed && busyWorkers() < workers;
  }

  /** The jobs at one moment. */
  record Snapshot(List<Job<?>> running, List<Job<?>> waiting) {
    boolean isEmpty() {
      return running.isEmpty() && waiting.isEmpty();
    }
  }

  Snapshot snapshot() {
    lock.lock();
    try {
      List<Job<?>> waiting = new ArrayList<>(tried);
      waiting.addAll(untried);
      return new Snapshot(List.copyOf(running), waiting);
    } finally {
      lock.unlock();
    }
  }

  /** Refuses every job that is unfinished or yet to come. */
  public void close() {
    closed = true;
    Snapshot unfinished = snapshot();
    unfinished.waiting().forEach(job -> job.refuse(CLOSING));
    unfinished.running().forEach(job -> job.refuse(CLOSING));
  }

  private record Turn(Job<?> job, boolean trial) {}

  private final class Runner extends Thread {
    private final Condition assigned = lock.newCondition();
    private @Nullable Turn next;

    Runner(Turn first) {
      super(null, null, "qed-worker", Terms.STACK_BYTES, false);
      setDaemon(true);
      next = first;
    }

    @Override
    public void run() {
      while (awaitTurn()) {
        takeTurn();
      }
    }

    private void takeTurn() {
      Turn turn = Objects.requireNonNull(next);
      next = null;
      work(turn.job(), turn.trial());
    }

    private <R> void work(Job<R> job, boolean trial) {
      Optional<R> reply = job.attempt(trial ? TRIAL_STEPS : Long.MAX_VALUE, memoryBytes);
      // The worker is free before the caller hears, so the caller's next request finds it so.
      lock.lock();
      try {
        running.remove(job);
        if (trial) {
          inTrial = false;
        } else {
          busyWorkers--;
        }
        if (reply.isEmpty() && !job.reply().isDone()) {
          tried.add(job);
        }
        idle.push(this);
        dispatch();
      } finally {
        lock.unlock();
      }
      reply.ifPresent(job.reply()::complete);
    }

    private boolean awaitTurn() {
      lock.lock();
      try {
        long left = IDLE_NANOS;
        try {
          while (next == null && left > 0) {
            left = assigned.awaitNanos(left);
          }
        } catch (InterruptedException e) {
          interrupt();
        }
        if (next == null) {
          idle.remove(this);
        }
        return next != null;
      } finally {
        lock.unlock();
      }
    }
  }
}
