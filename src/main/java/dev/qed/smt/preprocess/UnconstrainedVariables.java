package dev.qed.smt.preprocess;

import dev.qed.logic.Kind;
import dev.qed.logic.Linear;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.walk.Subterms;
import dev.qed.number.Rational;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Drops each comparison at the top that has a variable occurring nowhere else, since that variable
 * can always be chosen to satisfy it. That may leave another variable alone, so a chain of bounds
 * unravels in linear time, where the simplex would fill its rows.
 */
public final class UnconstrainedVariables {
  private final Terms terms;
  private final Definitions definitions;

  /** By leaf: the comparisons that are left and have it. */
  private final Map<Term, Set<Term>> occurrences = new LinkedHashMap<>();

  private UnconstrainedVariables(Terms terms, Definitions definitions) {
    this.terms = terms;
    this.definitions = definitions;
  }

  /** An equisatisfiable formula. */
  public static Term drop(Terms terms, Term formula, Definitions definitions) {
    return formula.hasIntSymbol() || formula.hasRealSymbol()
        ? new UnconstrainedVariables(terms, definitions).drop(formula)
        : formula;
  }

  private Term drop(Term formula) {
    Set<Term> conjuncts = new LinkedHashSet<>(Subterms.conjuncts(terms, formula));
    List<Term> others = new ArrayList<>();
    for (Term conjunct : conjuncts) {
      if (!conjunct.unsigned().isComparison()) {
        others.add(conjunct);
        continue;
      }
      for (Term leaf : leaves(conjunct)) {
        if (leaf.is(Kind.VARIABLE)) {
          occurrences.computeIfAbsent(leaf, key -> new HashSet<>()).add(conjunct);
        } else {
          others.add(leaf);
        }
      }
    }
    Deque<Term> alone = new ArrayDeque<>(occurrences.keySet());
    alone.removeIf(variable -> !isAlone(variable));
    if (alone.isEmpty()) {
      return formula;
    }
    Subterms.matching(terms, others, occurrences::containsKey).forEach(occurrences::remove);
    while (!alone.isEmpty()) {
      Term variable = alone.poll();
      Term literal =
          isAlone(variable)
              ? Objects.requireNonNull(occurrences.get(variable)).iterator().next()
              : null;
      if (literal != null && satisfy(literal, variable)) {
        conjuncts.remove(literal);
        for (Term leaf : leaves(literal)) {
          occurrences.getOrDefault(leaf, new HashSet<>()).remove(literal);
          alone.add(leaf);
        }
      }
    }
    return terms.and(conjuncts);
  }

  private List<Term> leaves(Term literal) {
    Term left = literal.unsigned().arg(0);
    terms.budget().poll(1L + left.arity());
    return left.leaves();
  }

  private boolean isAlone(Term variable) {
    return occurrences.getOrDefault(variable, Set.of()).size() == 1;
  }

  /** Defines the variable so that the literal holds; false if an integer cannot always do that. */
  private boolean satisfy(Term literal, Term variable) {
    Term atom = literal.unsigned();
    Linear sum = atom.linear();
    Rational coefficient = sum.coefficientOf(variable);
    Linear root = sum.root(variable);
    boolean integer = variable.sort().isInt();
    if (literal.is(Kind.EQUALS) && integer && !root.isIntegral()) {
      return false;
    }
    boolean up = atom.is(Kind.EQUALS) || (coefficient.signum() > 0) == literal.isNegation();
    boolean strict = atom.is(Kind.BELOW) != literal.isNegation();
    Linear value = !integer ? root : up == strict ? terms.floor(root) : terms.ceiling(root);
    definitions.add(variable, terms.sum(strict ? value.plus(Rational.of(up ? 1 : -1)) : value));
    return true;
  }
}
