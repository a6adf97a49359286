package dev.qed.reason;

import dev.qed.budget.Stopped;
import dev.qed.eliminate.Note;
import dev.qed.eliminate.Steps;
import dev.qed.eliminate.textbook.Algorithm;
import dev.qed.eliminate.textbook.TextbookEliminator;
import dev.qed.logic.InputException;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.model.Model;
import dev.qed.logic.walk.Distinctions;
import dev.qed.logic.walk.Subterms;
import dev.qed.quantifier.Decider;
import dev.qed.smt.Solver;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Decides one formula by a method whose theory it lies in, and checks the model. */
public final class Decision {
  /** What an extra may spend on an undecidable formula, beyond what the answer itself took. */
  private static final long EXTRA_STEPS = 60_000;

  private static final long CHECK_STEPS = 5_000;
  private static final int CHECK_SHARE = 16;

  private Decision() {}

  public static Optional<Model> model(Terms terms, Method method, Term formula, Steps steps) {
    Term searched = method == Method.AUTO ? formula : Distinctions.expand(terms, formula);
    Optional<Model> model = search(terms, method, searched, steps);
    model.ifPresent(found -> check(terms, formula, found));
    if (method == Method.CONGRUENCE_CLOSURE && steps.isOn()) {
      ifTimeAllows(
          () -> {
            ClosureDerivation.record(terms, searched, steps);
            return steps;
          });
    }
    return model;
  }

  /** The steps that each attempt for an extra may take, asked when the answer has been found. */
  public static long allowance(Terms terms) {
    return EXTRA_STEPS + terms.budget().steps();
  }

  /**
   * Whether a formula is unsatisfiable; empty if that is undecidable and not found in so many
   * steps.
   */
  public static Optional<Boolean> refutes(
      Terms terms, Method method, Term formula, long allowance) {
    return terms
        .budget()
        .attempt(
            Decider.isDecidable(formula) ? Long.MAX_VALUE : allowance,
            () -> model(terms, method, formula, Steps.off()).isEmpty());
  }

  private static Optional<Model> search(Terms terms, Method method, Term formula, Steps steps) {
    Optional<Algorithm> algorithm = method.algorithm();
    if (algorithm.isPresent()) {
      return TextbookEliminator.satisfy(terms, algorithm.get(), formula, steps);
    }
    if (method != Method.CONGRUENCE_CLOSURE) {
      steps.add("search", Note.of(strategy(formula)), () -> formula);
    }
    if (method == Method.AUTO) {
      return Decider.satisfy(terms, formula);
    }
    try (Solver solver = new Solver(terms)) {
      solver.add(formula);
      return solver.check() ? Optional.of(solver.model()) : Optional.empty();
    }
  }

  private static String strategy(Term formula) {
    if (!formula.hasQuantifier()) {
      return "Search the Boolean structure by CDCL; the theory solvers check each assignment.";
    }
    return Decider.isDecidable(formula)
        ? "Decide by model-based projection, after making outer existential variables free."
        : "Decide the quantifiers by projection where they are arithmetic, and else by instances.";
  }

  /**
   * No model leaves unchecked. Quantifiers beyond arithmetic were checked in the search that
   * accepted the model. The others cost a second search, which gets a share of the steps, or all
   * that it needs where assertions are on.
   */
  public static void check(Terms terms, Term formula, Model model) {
    check(
        terms,
        formula.hasQuantifier() ? Subterms.conjuncts(terms, formula) : List.of(formula),
        model);
  }

  static void check(Terms terms, List<Term> parts, Model model) {
    parts.forEach(Decider::requireInterpreted);
    Evaluation evaluation = new Evaluation(terms, model);
    boolean holds = parts.stream().allMatch(part -> part.hasQuantifier() || evaluation.holds(part));
    if (holds && parts.stream().anyMatch(Term::hasQuantifier)) {
      boolean thorough = Decision.class.desiredAssertionStatus();
      long allowance =
          thorough ? Long.MAX_VALUE : CHECK_STEPS + terms.budget().steps() / CHECK_SHARE;
      Supplier<Boolean> quantifiers =
          () -> parts.stream().allMatch(part -> !part.hasQuantifier() || evaluation.holds(part));
      holds =
          ifTimeAllows(() -> terms.budget().within(allowance, quantifiers).orElse(true))
              .orElse(true);
    }
    if (!holds) {
      throw new IllegalStateException("the model does not satisfy the formula");
    }
  }

  /**
   * Runs work that only adds to an answer already found; empty if the budget ends first or the work
   * is refused. A cancelled request still stops, since nobody waits for it.
   */
  public static <T> Optional<T> ifTimeAllows(Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (Stopped stopped) {
      stopped.rethrowIfCancelled();
      return Optional.empty();
    } catch (InputException refusal) {
      return Optional.empty();
    }
  }
}
