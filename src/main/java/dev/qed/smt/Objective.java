package dev.qed.smt;

import dev.qed.budget.Budget;
import dev.qed.logic.Linear;
import dev.qed.sat.Trail;
import dev.qed.smt.encode.ArithmeticEncoder;
import dev.qed.theory.arithmetic.simplex.DeltaRational;
import dev.qed.theory.arithmetic.simplex.PrimalSimplex;
import dev.qed.theory.arithmetic.simplex.Row;
import dev.qed.theory.arithmetic.simplex.Simplex;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Moves each full assignment to the optimum of its bounds, before integers are branched on. */
final class Objective {
  private final ArithmeticEncoder arithmetic;
  private final Simplex simplex;
  private final PrimalSimplex primal;
  private @Nullable Row goal;
  private final Trail trail;

  /** The size of the trail when its bounds were found to leave the goal unlimited, or -1. */
  private int unlimitedAt = -1;

  Objective(ArithmeticEncoder arithmetic, Trail trail, Budget budget) {
    this.trail = trail;
    this.arithmetic = arithmetic;
    simplex = arithmetic.theory().simplex();
    primal = new PrimalSimplex(simplex, budget);
  }

  /** Told before each search, which may have another goal or further bounds. */
  void reset() {
    unlimitedAt = -1;
  }

  boolean isSet() {
    return goal != null;
  }

  void set(Linear sum) {
    goal = arithmetic.row(sum);
  }

  void backtrack(int trailSize) {
    unlimitedAt = trailSize < unlimitedAt ? -1 : unlimitedAt;
  }

  void moveToOptimum() {
    // Branches may limit the goal again, but any point that they find is one of the wider region.
    if (goal != null && unlimitedAt < 0 && !primal.maximize(goal)) {
      unlimitedAt = trail.size();
    }
  }

  /**
   * After a check that succeeded: whether its bounds limit the goal. If not, neither does
   * integrality, as they are rational and have a solution (Meyer 1974).
   */
  boolean isBounded() {
    return unlimitedAt < 0;
  }

  /** After such a check: the best value, less the constant, with the integers as they are. */
  DeltaRational settle() {
    Row row = Objects.requireNonNull(goal);
    int mark = simplex.mark();
    arithmetic.integers().fixAll();
    primal.maximize(row);
    simplex.backtrack(mark);
    return simplex.value(row);
  }
}
