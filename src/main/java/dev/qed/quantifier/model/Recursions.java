package dev.qed.quantifier.model;

import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.model.Model;
import dev.qed.logic.sort.Builtin;
import dev.qed.logic.sort.FunctionSymbol;
import dev.qed.logic.walk.Subterms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Puts recursive definitions into a model as they are. An axiom {@code forall xs. f(xs) = t} whose
 * one trigger is {@code f(xs)} has just one solution if its recursion ends, so it holds in that
 * model with no further check.
 */
public final class Recursions {
  private static final long MAX_STEPS = 500_000;

  private record Definition(Term axiom, Term head, Term body) {}

  private final Terms terms;
  private final ModelChecker.Decider decider;
  private final Map<List<Term>, Boolean> terminates = new HashMap<>();

  public Recursions(Terms terms, ModelChecker.Decider decider) {
    this.terms = terms;
    this.decider = decider;
  }

  /**
   * Returns the axioms that now hold in the model: none, unless all that speak of a recursive
   * function do.
   */
  public Set<Term> define(List<Term> axioms, Model model) {
    Map<FunctionSymbol, Definition> all = new LinkedHashMap<>();
    axioms.forEach(
        axiom ->
            definitionIn(axiom).ifPresent(found -> all.putIfAbsent(found.head.function(), found)));
    if (all.isEmpty()) {
      return Set.of();
    }
    Map<FunctionSymbol, Set<FunctionSymbol>> reach = new HashMap<>();
    all.keySet().forEach(function -> reach.put(function, reachedFrom(function, all)));
    all.keySet().removeIf(function -> !reach.getOrDefault(function, Set.of()).contains(function));
    Set<Term> defining = all.values().stream().map(Definition::axiom).collect(Collectors.toSet());
    List<Term> others = axioms.stream().filter(axiom -> !defining.contains(axiom)).toList();
    if (all.isEmpty() || !Subterms.matching(terms, others, applies(all.keySet())).isEmpty()) {
      return Set.of();
    }
    Model defined = model.copy();
    all.forEach(
        (function, definition) ->
            defined.setRecursion(
                function, new Model.Rule(definition.head.args(), definition.body)));
    Map<FunctionSymbol, Model.Rule> rules = new LinkedHashMap<>();
    for (FunctionSymbol function : all.keySet()) {
      List<Definition> group =
          all.values().stream()
              .filter(
                  other ->
                      reach.getOrDefault(function, Set.of()).contains(other.head.function())
                          && reach.getOrDefault(other.head.function(), Set.of()).contains(function))
              .toList();
      if (!rules.containsKey(function)
          && !terms
              .budget()
              .attempt(MAX_STEPS, () -> addRules(group, defined, rules))
              .orElse(false)) {
        return Set.of();
      }
    }
    rules.forEach(model::setRecursion);
    return defining;
  }

  private static Predicate<Term> applies(Collection<FunctionSymbol> functions) {
    return term -> term.is(Builtin.NONE) && functions.contains(term.function());
  }

  private Set<FunctionSymbol> reachedFrom(
      FunctionSymbol start, Map<FunctionSymbol, Definition> all) {
    Set<FunctionSymbol> reached = new HashSet<>();
    Deque<FunctionSymbol> pending = new ArrayDeque<>(List.of(start));
    while (!pending.isEmpty()) {
      Term body = Objects.requireNonNull(all.get(pending.pop())).body;
      Subterms.matching(terms, List.of(body), applies(all.keySet())).stream()
          .map(Term::function)
          .filter(reached::add)
          .forEach(pending::add);
    }
    return reached;
  }

  private Optional<Definition> definitionIn(Term axiom) {
    Term quantifier = axiom.unsigned();
    List<Term> patterns = quantifier.patterns();
    Term head =
        patterns.size() == 1 && patterns.get(0).arity() == 1 ? patterns.get(0).arg(0) : axiom;
    Term equation = terms.not(quantifier.arg(0));
    if (!head.is(Builtin.NONE)
        || !head.args().equals(quantifier.bound())
        || !Macros.isHead(head, Set.copyOf(quantifier.bound()))
        || equation.hasQuantifier()) {
      return Optional.empty();
    }
    return Optional.ofNullable(Macros.valueFor(terms, head, equation))
        .filter(body -> terms.equal(head, body).equals(equation))
        .map(body -> new Definition(axiom, head, body));
  }

  /** False if the recursion is not shown to end. */
  private boolean addRules(
      List<Definition> group, Model model, Map<FunctionSymbol, Model.Rule> rules) {
    Term first = group.get(0).head;
    List<Term> bodies = new ArrayList<>();
    for (Definition definition : group) {
      if (!definition.head.function().parameters().equals(first.function().parameters())) {
        return false;
      }
      Map<Term, Term> renaming = new HashMap<>();
      definition
          .head
          .args()
          .forEach(variable -> renaming.put(variable, first.arg(renaming.size())));
      bodies.add(ModelSubstitution.forRule(terms, model, renaming).apply(definition.body));
      rules.put(
          definition.head.function(), new Model.Rule(first.args(), bodies.get(bodies.size() - 1)));
    }
    Predicate<Term> isRecursive =
        applies(group.stream().map(definition -> definition.head.function()).toList());
    return terminates.computeIfAbsent(
        bodies, key -> RuleTermination.isShown(terms, decider, first.args(), bodies, isRecursive));
  }
}
