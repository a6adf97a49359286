package dev.qed.horn;

import dev.qed.budget.StopReason;
import dev.qed.budget.Stopped;
import dev.qed.horn.clause.HornAnswer;
import dev.qed.horn.clause.HornSystem;
import dev.qed.horn.clause.Invariant;
import dev.qed.horn.graph.ClauseGraph;
import dev.qed.horn.graph.Engine;
import dev.qed.horn.graph.InvariantShrinker;
import dev.qed.horn.graph.Lemmas;
import dev.qed.horn.graph.Relation;
import dev.qed.horn.graph.Trimmer;
import dev.qed.horn.preprocess.Preprocessor;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.sort.Builtin;
import dev.qed.logic.sort.FunctionSymbol;
import dev.qed.logic.walk.Subterms;
import dev.qed.simplify.Simplifier;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Solves Horn clauses. */
public final class HornSolver {
  /** Trimming may take this long, and a small share of what the search took. */
  private static final long TRIMMING_STEPS = 1_000_000;

  private HornSolver() {}

  /**
   * A checked solution or a replayed derivation.
   *
   * @throws Stopped if the budget runs out, or no engine can go on
   */
  public static HornAnswer solve(Terms terms, HornSystem system) {
    Intake intake = new Intake(terms, system);
    Preprocessor preprocessor = new Preprocessor(terms, intake.graph());
    ClauseGraph reduced = preprocessor.reduced();
    long start = terms.budget().steps();
    Engine.StepResult result = Portfolio.solve(terms, reduced, intake.hints());
    if (result instanceof Engine.Unsafe unsafe) {
      return DerivationCheck.replayed(terms, unsafe.goal());
    }
    Lemmas found = ((Engine.Safe) result).lemmas();
    long allowance = TRIMMING_STEPS + (terms.budget().steps() - start) / 8;
    Lemmas needed =
        found.haveQuantifier()
            ? found
            : terms
                .budget()
                .attempt(allowance, () -> Trimmer.trim(terms, reduced, found))
                .orElse(found);
    Lemmas solution = InvariantShrinker.shrink(terms, reduced.relations(), needed);
    preprocessor.extend(solution);
    Map<FunctionSymbol, Invariant> invariants = new LinkedHashMap<>();
    for (Relation relation : intake.relations()) {
      Term all = terms.and(solution.of(relation));
      // Simplifying would move the negation of a universal quantifier inward.
      Term formula = all.hasQuantifier() ? all : Simplifier.simplify(terms, all);
      // Projection may name an element of an uninterpreted sort, which no caller could write.
      if (!Subterms.matching(terms, List.of(formula), term -> term.is(Builtin.ELEMENT)).isEmpty()) {
        throw new Stopped(StopReason.INCOMPLETE);
      }
      invariants.put(relation.symbol(), new Invariant(relation.parameters(), formula));
    }
    return SolutionCheck.checked(terms, system.clauses(), invariants);
  }
}
