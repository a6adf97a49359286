package dev.qed.quantifier.model;

import dev.qed.budget.StopReason;
import dev.qed.budget.Stopped;
import dev.qed.logic.Kind;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.model.Evaluator;
import dev.qed.logic.model.Model;
import dev.qed.logic.model.Value;
import dev.qed.logic.sort.Sort;
import dev.qed.logic.walk.Rewriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Decides quantified formulas in a model. An uninterpreted sort has just the elements of the
 * model's universe. Where that cannot be decided, a question stops as incomplete.
 */
public final class ModelChecker {
  /** Decides the formulas that are left once the model is put in. */
  @FunctionalInterface
  public interface Decider {
    Optional<Model> satisfy(Terms terms, Term formula);
  }

  private final Terms terms;
  private final Model model;
  private final Decider decider;
  private final Evaluator evaluator;
  private final Map<Sort, List<Term>> universes = new HashMap<>();
  private final Map<Term, Optional<Model>> answers = new HashMap<>();

  public ModelChecker(Terms terms, Model model, Decider decider) {
    this.terms = terms;
    this.model = model;
    this.decider = decider;
    evaluator = new Evaluator(terms, model);
  }

  private List<Term> universe(Sort sort) {
    return universes.computeIfAbsent(
        sort,
        key ->
            IntStream.range(0, model.universeSize(sort))
                .mapToObj(index -> terms.constant(new Value.Element(sort, index)))
                .toList());
  }

  /** The value of a term of any sort. */
  public Value value(Term term) {
    return evaluator.value(
        new Rewriter(terms) {
          @Override
          protected boolean skips(Term part) {
            return !part.hasQuantifier();
          }

          @Override
          protected Term rewrite(Term part) {
            return switch (part.kind()) {
              case EXISTS -> terms.truth(witness(part).isPresent());
              case AND, OR -> terms.truth(junction(part, this));
              case ITE -> apply(part.arg(evaluator.holds(apply(part.arg(0))) ? 1 : 2));
              default -> descend(part);
            };
          }
        }.apply(term));
  }

  /** Looks at the parts that are cheap to decide first, and at no more than it must. */
  private boolean junction(Term junction, Rewriter decided) {
    boolean absorbing = junction.is(Kind.OR);
    List<Term> parts = new ArrayList<>(junction.args());
    parts.sort(
        Comparator.comparing(
            part -> part.hasQuantifier() && !answers.containsKey(part.unsigned())));
    return parts.stream().anyMatch(part -> evaluator.holds(decided.apply(part)) == absorbing)
        == absorbing;
  }

  /** Whether the formula surely holds, so that the model may be given out. */
  public boolean confirms(Term formula) {
    return terms
        .budget()
        .attempt(
            Long.MAX_VALUE,
            () -> FiniteSorts.areReadRightly(terms, formula, model) && value(formula).isTrue())
        .orElse(false);
  }

  /** Takes it as known that an axiom holds. */
  public void assume(Term axiom) {
    answers.put(axiom.unsigned(), Optional.empty());
  }

  /**
   * Values for the variables of an {@code exists} that satisfy its body; empty if it is not found
   * out.
   */
  public Optional<Optional<Model>> tryCounterexample(Term quantifier, long steps) {
    return terms.budget().attempt(steps, () -> witness(quantifier));
  }

  private Optional<Model> witness(Term quantifier) {
    Optional<Model> answer = answers.get(quantifier);
    if (answer == null) {
      answer = search(quantifier);
      answers.put(quantifier, answer);
    }
    return answer;
  }

  private Optional<Model> search(Term quantifier) {
    if (quantifier.arg(0).hasForeign()
        || quantifier.bound().stream().anyMatch(x -> x.sort().isForeign())) {
      throw new Stopped(StopReason.INCOMPLETE);
    }
    Map<Term, Term> copies = new LinkedHashMap<>();
    List<Term> parts = new ArrayList<>();
    for (Term variable : quantifier.bound()) {
      Term copy = terms.variable(variable.name(), variable.sort());
      copies.put(variable, copy);
      if (variable.sort().isUninterpreted()) {
        parts.add(
            terms.or(
                universe(variable.sort()).stream()
                    .map(element -> terms.equal(copy, element))
                    .toList()));
      }
    }
    parts.add(
        new ModelSubstitution(terms, model, evaluator, this::universe, copies)
            .apply(quantifier.arg(0)));
    return decider
        .satisfy(terms, terms.and(parts))
        .map(
            found -> {
              Model values = new Model();
              copies.forEach((variable, copy) -> values.set(variable, found.value(copy)));
              return values;
            });
  }
}
