package dev.qed.budget;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What one request may spend. Every long loop calls {@link #poll}, which also counts steps: a
 * measure of work that is the same on every machine, so strategies can switch on it.
 *
 * <p>Only {@link #cancel} and {@link #charged} may be called from another thread.
 */
public final class Budget {
  private static final int STEPS_BETWEEN_CLOCK_READS = 2048;
  private static final int STEPS_BETWEEN_CLOCK_READS_OF_A_GLANCE = 8;
  private static final long FOREVER_NANOS = Long.MAX_VALUE / 4;

  private long deadlineNanos;
  private final long memoryBytes;
  private volatile @Nullable StopReason cancelled;
  private long steps;
  private long nextCheck;
  private long stepLimit = Long.MAX_VALUE;
  private long charged;

  /** Whether the work is to be given up when the clock passes {@link #glanceEndsNanos}. */
  private boolean isGlance;

  private long glanceEndsNanos;

  /** A budget that ends when {@link System#nanoTime} passes the deadline. */
  public Budget(long deadlineNanos, long memoryBytes) {
    this.deadlineNanos = deadlineNanos;
    this.memoryBytes = memoryBytes;
  }

  public static Budget unlimited() {
    return new Budget(System.nanoTime() + FOREVER_NANOS, Long.MAX_VALUE);
  }

  public static Budget of(Duration time) {
    return new Budget(System.nanoTime() + time.toNanos(), Long.MAX_VALUE);
  }

  public long deadline() {
    return deadlineNanos;
  }

  /** Moves the deadline, also after it has passed. */
  public void setDeadline(long nanos) {
    deadlineNanos = nanos;
  }

  /** Counts one step, and throws {@link Stopped} if the budget has run out. */
  public void poll() {
    poll(1);
  }

  /** Counts that many steps, each some tens of nanoseconds of work. */
  public void poll(long cost) {
    steps += cost;
    if (steps >= nextCheck || cancelled != null) {
      check();
    }
  }

  private void check() {
    StopReason reason = cancelled;
    if (reason != null) {
      throw new Stopped(reason);
    }
    long now = System.nanoTime();
    if (isGlance && now - glanceEndsNanos > 0) {
      // Beyond every allowance, so that no inner one takes it for its own end and goes on.
      steps = Long.MAX_VALUE / 2;
    } else if (now - deadlineNanos > 0) {
      throw new Stopped(StopReason.TIMEOUT);
    }
    if (steps >= stepLimit) {
      throw new OutOfSteps();
    }
    nextCheck =
        Math.min(
            stepLimit,
            steps + (isGlance ? STEPS_BETWEEN_CLOCK_READS_OF_A_GLANCE : STEPS_BETWEEN_CLOCK_READS));
  }

  public long steps() {
    return steps;
  }

  /**
   * Runs work that may take so many steps; empty if it needs more. It is then interrupted at any
   * poll, so whatever it was changing, but for the term store, must be thrown away.
   */
  public <T> Optional<T> within(long allowance, Supplier<T> work) {
    long outer = stepLimit;
    stepLimit = allowance < outer - steps ? steps + allowance : outer;
    nextCheck = Math.min(nextCheck, stepLimit);
    try {
      return Optional.of(work.get());
    } catch (OutOfSteps e) {
      if (steps >= outer) {
        throw e;
      }
      return Optional.empty();
    } finally {
      stepLimit = outer;
    }
  }

  /**
   * As {@link #within} for all the work of a new budget, and empty also once that many nanoseconds
   * have passed. Work that finishes has not been affected by the clock.
   */
  public <T> Optional<T> glance(long allowance, long nanos, Supplier<T> work) {
    isGlance = true;
    glanceEndsNanos = System.nanoTime() + nanos;
    return within(allowance, work);
  }

  /** As {@link #within}, and empty also where the work stops as incomplete. */
  public <T> Optional<T> attempt(long allowance, Supplier<T> work) {
    try {
      return within(allowance, work);
    } catch (Stopped stopped) {
      if (stopped.reason() != StopReason.INCOMPLETE) {
        throw stopped;
      }
      return Optional.empty();
    }
  }

  /**
   * Runs the part of a constructor that polls. If that is interrupted nobody has the object to
   * close, so this undoes it.
   */
  public static void orUndo(Runnable setUp, Runnable undo) {
    try {
      setUp.run();
    } catch (RuntimeException interrupted) {
      undo.run();
      throw interrupted;
    }
  }

  /** Accounts for memory that is kept until it is released or the request ends. */
  public void charge(long bytes) {
    if (bytes > memoryBytes - charged) {
      throw new Stopped(StopReason.MEMORY);
    }
    charged += bytes;
  }

  /** Stops the work unless so much would fit, for what is dropped before much else is made. */
  public void requireRoom(long bytes) {
    charge(bytes);
    release(bytes);
  }

  public void release(long bytes) {
    charged -= bytes;
  }

  /** The bytes accounted for; from another thread, a recent value. */
  public long charged() {
    return charged;
  }

  /** Makes the next poll stop the work. */
  public void cancel(StopReason reason) {
    if (cancelled == null) {
      cancelled = reason;
    }
  }

  private static final class OutOfSteps extends RuntimeException {
    private static final long serialVersionUID = 1L;

    OutOfSteps() {
      super(null, null, false, false);
    }
  }
}
