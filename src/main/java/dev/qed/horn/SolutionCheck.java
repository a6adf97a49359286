package dev.qed.horn;

import dev.qed.horn.clause.HornAnswer;
import dev.qed.horn.clause.HornClause;
import dev.qed.horn.clause.Invariant;
import dev.qed.horn.graph.PlainFormulas;
import dev.qed.horn.graph.ReadInstances;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.sort.FunctionSymbol;
import dev.qed.logic.walk.Subterms;
import dev.qed.quantifier.Decider;
import dev.qed.simplify.Simplifier;
import dev.qed.smt.preprocess.Definitions;
import dev.qed.smt.preprocess.EquationSolver;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Checks a solution against the caller's own clauses, trusting neither preprocessing nor engines.
 */
final class SolutionCheck {
  /** A check that takes longer is split into cases. */
  private static final long UNSPLIT_STEPS = 100_000;

  private static final int MAX_CASES = 32;
  private static final int MAX_SPLITS = 2;
  private static final int MAX_SUBSTITUTED_SUM = 2;

  private SolutionCheck() {}

  static HornAnswer.Solved checked(
      Terms terms, List<HornClause> clauses, Map<FunctionSymbol, Invariant> invariants) {
    UnaryOperator<Term> meaning =
        use -> Objects.requireNonNull(invariants.get(use.function())).at(terms, use.args());
    for (HornClause clause : clauses) {
      List<Term> failure = new ArrayList<>(clause.premises().stream().map(meaning).toList());
      failure.add(clause.constraint());
      Term conclusion = clause.conclusion();
      if (conclusion != null) {
        failure.add(terms.not(meaning.apply(conclusion)));
      }
      if (isSatisfiable(terms, terms.and(failure), MAX_SPLITS)) {
        throw new IllegalStateException("the solution breaks clause " + clause.source());
      }
    }
    return new HornAnswer.Solved(invariants);
  }

  /**
   * Within one case of a step, equations identify the variables before and after it. That makes the
   * large parts of an invariant that the step leaves alone the same terms on both sides.
   */
  private static boolean isSatisfiable(Terms terms, Term formula, int splits) {
    if (formula.hasQuantifier()) {
      Optional<Term> instances = ReadInstances.weaken(terms, formula, List.of());
      return (instances.isEmpty() || isSatisfiable(terms, instances.get(), splits))
          && Decider.satisfy(terms, formula).isPresent();
    }
    Optional<Boolean> quick =
        terms.budget().attempt(UNSPLIT_STEPS, () -> PlainFormulas.isSatisfiable(terms, formula));
    if (quick.isPresent()) {
      return quick.get();
    }
    Term solved =
        new EquationSolver(terms, variable -> true, MAX_SUBSTITUTED_SUM, new Definitions())
            .solve(formula);
    Optional<Term> choice =
        splits == 0 ? Optional.empty() : PlainFormulas.assignments(terms, solved, MAX_CASES);
    if (choice.isEmpty()) {
      return PlainFormulas.isSatisfiable(terms, Simplifier.simplify(terms, solved));
    }
    List<Term> others = Subterms.conjuncts(terms, solved);
    others.remove(choice.get());
    return Subterms.disjuncts(terms, choice.get()).stream()
        .anyMatch(one -> isSatisfiable(terms, terms.and(terms.and(others), one), splits - 1));
  }
}
