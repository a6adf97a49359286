package dev.qed.program.decide;

import dev.qed.budget.Budget;
import dev.qed.budget.StopReason;
import dev.qed.budget.Stopped;
import dev.qed.logic.InputException;
import java.util.Optional;
import java.util.function.Supplier;

/** Work that may come to nothing without harm to the rest. */
public final class Attempt {
  private Attempt() {}

  /**
   * As {@link Budget#attempt}, and empty also if memory runs out, as it does where a program's
   * numbers grow without bound.
   */
  public static <T> Optional<T> withinRoom(Budget budget, long steps, Supplier<T> work) {
    try {
      return budget.attempt(steps, work);
    } catch (Stopped stopped) {
      if (stopped.reason() != StopReason.MEMORY) {
        throw stopped;
      }
      return Optional.empty();
    }
  }

  /** For what only adds to a verdict: empty also if the budget ends, or a method refuses it. */
  public static <T> Optional<T> extra(Budget budget, long steps, Supplier<T> work) {
    try {
      return budget.within(steps, work);
    } catch (Stopped stopped) {
      stopped.rethrowIfCancelled();
      return Optional.empty();
    } catch (InputException refusal) {
      return Optional.empty();
    }
  }
}
