package dev.qed.proof;

import dev.qed.budget.Budget;
import dev.qed.budget.MemoryAccount;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Keeps what a solver logs, until it has found a refutation. */
public final class ClauseHistory implements ClauseLog {
  private final Budget budget;
  private final MemoryAccount memory;
  final List<int[]> clauses = new ArrayList<>();
  private final List<Justification> reasons = new ArrayList<>();
  private final List<@Nullable Term> formulas = new ArrayList<>();

  public ClauseHistory(Terms terms) {
    budget = terms.budget();
    memory = new MemoryAccount(budget);
    formulas.add(terms.truth(true));
    clauses.add(new int[] {0});
    reasons.add(Justification.THEORY);
  }

  @Override
  public void variable(int variable, Term formula) {
    while (formulas.size() <= variable) {
      formulas.add(null);
    }
    formulas.set(variable, formula);
  }

  @Override
  public void clause(int[] literals, Justification why) {
    memory.charge(64 + 4L * literals.length);
    clauses.add(literals);
    reasons.add(why);
  }

  /**
   * After a check that failed under an assumption: asserts that, so that the log is a refutation.
   */
  public void denyLastClause() {
    for (int literal : clauses.get(clauses.size() - 1)) {
      clause(new int[] {literal ^ 1}, Justification.THEORY);
    }
  }

  /** Is given back when the history is no longer needed. */
  public MemoryAccount memory() {
    return memory;
  }

  public int variables() {
    return formulas.size();
  }

  public Term formula(int variable) {
    return Objects.requireNonNull(formulas.get(variable));
  }

  public Justification reason(int clause) {
    return reasons.get(clause);
  }

  /**
   * The steps that the refutation needs, each after those that it uses. The last has no literal.
   */
  public List<Inferred> trim() {
    return new BackwardCheck(this, budget).run();
  }
}
