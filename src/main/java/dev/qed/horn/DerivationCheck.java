package dev.qed.horn;

import dev.qed.budget.StopReason;
import dev.qed.budget.Stopped;
import dev.qed.horn.clause.HornAnswer;
import dev.qed.horn.clause.HornClause;
import dev.qed.horn.graph.DerivedFact;
import dev.qed.logic.Kind;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.model.Evaluator;
import dev.qed.logic.model.Model;
import dev.qed.logic.sort.Builtin;
import dev.qed.logic.walk.Substitution;
import dev.qed.logic.walk.Subterms;
import dev.qed.quantifier.Decider;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Checks a derivation against the caller's own clauses, trusting neither preprocessing nor engines.
 */
final class DerivationCheck {
  private DerivationCheck() {}

  /** Lists a derivation with each fact once, and replays it. */
  static HornAnswer.Refuted replayed(Terms terms, DerivedFact goal) {
    if (goal.clause().conclusion() != null) {
      throw new IllegalStateException("the derivation does not end in a query");
    }
    List<HornAnswer.GroundStep> steps = new ArrayList<>();
    Map<List<Object>, Integer> indices = new HashMap<>();
    Deque<DerivedFact> pending = new ArrayDeque<>(List.of(goal));
    while (!pending.isEmpty()) {
      DerivedFact fact = pending.getFirst();
      terms.budget().poll(4L + fact.premises().size());
      Optional<DerivedFact> missing =
          fact.premises().stream()
              .filter(premise -> !indices.containsKey(key(premise)))
              .findFirst();
      if (indices.containsKey(key(fact))) {
        pending.pop();
      } else if (missing.isPresent()) {
        pending.push(missing.get());
      } else {
        List<Integer> from =
            fact.premises().stream()
                .map(premise -> Objects.requireNonNull(indices.get(key(premise))))
                .toList();
        indices.put(key(fact), steps.size());
        steps.add(new HornAnswer.GroundStep(fact.clause(), fact.values(), fact.arguments(), from));
      }
    }
    List<HornAnswer.GroundStep> used = withoutDetours(steps);
    used.forEach(step -> replay(terms, step, used));
    return new HornAnswer.Refuted(used);
  }

  private static List<Object> key(DerivedFact fact) {
    Term conclusion = fact.clause().conclusion();
    return conclusion == null ? List.of() : List.of(conclusion.function(), fact.arguments());
  }

  /** Drops the steps that only served to derive a fact a second time. */
  private static List<HornAnswer.GroundStep> withoutDetours(List<HornAnswer.GroundStep> steps) {
    BitSet used = new BitSet();
    used.set(steps.size() - 1);
    for (int i = steps.size() - 1; i >= 0; i = used.previousSetBit(i - 1)) {
      steps.get(i).from().forEach(used::set);
    }
    int[] moved = new int[steps.size()];
    List<HornAnswer.GroundStep> kept = new ArrayList<>();
    for (int i = used.nextSetBit(0); i >= 0; i = used.nextSetBit(i + 1)) {
      HornAnswer.GroundStep step = steps.get(i);
      moved[i] = kept.size();
      List<Integer> from = step.from().stream().map(old -> moved[old]).toList();
      kept.add(new HornAnswer.GroundStep(step.clause(), step.values(), step.fact(), from));
    }
    return kept;
  }

  /** The step's own fact was evaluated from its values. */
  private static void replay(
      Terms terms, HornAnswer.GroundStep step, List<HornAnswer.GroundStep> steps) {
    HornClause clause = step.clause();
    List<Term> claims = new ArrayList<>(List.of(clause.constraint()));
    Evaluator model = new Evaluator(terms, step.values());
    boolean follows = clause.premises().size() == step.from().size();
    for (int i = 0; follows && i < step.from().size(); i++) {
      HornAnswer.GroundStep earlier = steps.get(step.from().get(i));
      Term derived = earlier.clause().conclusion();
      Term premise = clause.premises().get(i);
      follows =
          derived != null
              && derived.function().equals(premise.function())
              && premise.args().stream().map(model::value).toList().equals(earlier.fact());
    }
    if (clause.parts().stream().anyMatch(part -> part.hasNonlinear() || part.hasStructure())) {
      Stream.concat(clause.premises().stream(), Stream.ofNullable(clause.conclusion()))
          .flatMap(use -> use.args().stream())
          .filter(argument -> !argument.is(Kind.VARIABLE))
          .forEach(
              argument -> claims.add(terms.equal(argument, terms.constant(model.value(argument)))));
      if (mayBeUnspecified(terms, claims)
          && !(follows && holdsAlways(terms, terms.and(claims), step.values()))) {
        throw new Stopped(StopReason.INCOMPLETE);
      }
    }
    Term constraint = clause.constraint();
    if (!follows
        || !(constraint.hasQuantifier()
            ? holdsAlways(terms, constraint, step.values())
            : model.holds(constraint))) {
      throw new IllegalStateException("the derivation misuses clause " + clause.source());
    }
  }

  /** A derivation must not rest on a division by zero, or on a field of another constructor. */
  private static boolean mayBeUnspecified(Terms terms, List<Term> claims) {
    Predicate<Term> isPartial =
        term ->
            term.is(Builtin.SELECTOR)
                || term.is(Builtin.QUOTIENT)
                || term.is(Builtin.DIV)
                || term.is(Builtin.MOD);
    return !Subterms.matching(terms, claims, isPartial).isEmpty();
  }

  private static boolean holdsAlways(Terms terms, Term formula, Model values) {
    Map<Term, Term> constants = new HashMap<>();
    Subterms.freeVariables(terms, formula)
        .forEach(variable -> constants.put(variable, terms.constant(values.value(variable))));
    return Decider.satisfy(terms, terms.not(new Substitution(terms, constants).apply(formula)))
        .isEmpty();
  }
}
