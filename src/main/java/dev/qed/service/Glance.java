package dev.qed.service;

import dev.qed.budget.Budget;
import dev.qed.syntax.Limits;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * Answers a tiny request on the thread that brought it. Handing it to a worker and back costs as
 * much as solving it, and on a new replica the waking threads starve the JIT compiler. Whatever is
 * not plainly answered at once is thrown away and left to a worker, so the answer is the same.
 */
final class Glance {
  /** With the steps, this keeps the recursion within a common stack. */
  private static final int MAX_BYTES = 256;

  private static final long MAX_STEPS = 5_000;
  private static final long MAX_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

  /** One operation on far longer numbers would outlast the time. */
  private static final int MAX_DIGITS = 100;

  /** Each reports a fault as a problem, and not within an answer. */
  private static final Set<Operation> OPERATIONS =
      EnumSet.of(Operation.ELIMINATE, Operation.SAT, Operation.VALID, Operation.SIMPLIFY);

  private final Settings settings;

  Glance(Settings settings) {
    Limits limits = settings.limits();
    this.settings =
        settings.withLimits(
            new Limits(
                limits.nesting(), Math.min(MAX_DIGITS, limits.digits()), limits.resultChars()));
  }

  static boolean fits(Operation operation, byte[] json) {
    return json.length <= MAX_BYTES && OPERATIONS.contains(operation);
  }

  Optional<Reply> answer(Operation operation, byte[] json, long arrivalNanos) {
    RequestTask task = RequestTask.arrivedAt(arrivalNanos, operation, json, settings);
    Budget budget = new Budget(System.nanoTime() + MAX_NANOS, settings.requestMemoryBytes());
    try {
      return budget.glance(MAX_STEPS, MAX_NANOS, () -> task.run(budget));
    } catch (RuntimeException | VirtualMachineError | AssertionError | LinkageError leftToAWorker) {
      return Optional.empty();
    }
  }
}
