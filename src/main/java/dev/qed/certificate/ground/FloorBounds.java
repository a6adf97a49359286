package dev.qed.certificate.ground;

import dev.qed.logic.Kind;
import dev.qed.logic.Linear;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.walk.Subterms;
import dev.qed.proof.lemma.Promise;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The two bounds that make a variable a quotient by a number. Each stands only beside the literals
 * that need it: results have hundreds of quotients, and each that has bounds is a dimension of the
 * integer search.
 */
final class FloorBounds {
  private final Terms terms;
  private final IntFunction<Term> formulas;
  private final Map<Term, List<Promise>> byVariable = new HashMap<>();

  /** {@code formulas} gives what the solver has for a literal. */
  FloorBounds(Terms terms, IntFunction<Term> formulas) {
    this.terms = terms;
    this.formulas = formulas;
  }

  /** Each is a unit clause. */
  void add(Term variable, Promise low, Promise high) {
    byVariable.put(variable, List.of(low, high));
  }

  /** Bounds under which a literal implies what it says of the true quotients. */
  Set<Promise> neededBy(Term literal) {
    Set<Promise> found = new LinkedHashSet<>();
    if (!byVariable.isEmpty()) {
      collect(literal, null, found);
    }
    return found;
  }

  /** Both bounds of every quotient within. */
  Set<Promise> within(Term term) {
    Set<Promise> found = new LinkedHashSet<>();
    collectAll(term, found);
    return found;
  }

  private void collect(Term literal, @Nullable Term bounded, Set<Promise> found) {
    Term atom = literal.unsigned();
    if (!(atom.is(Kind.AT_MOST) || atom.is(Kind.BELOW)) || atom.hasApplication()) {
      collectAll(atom, found);
      return;
    }
    Linear sum = atom.linear();
    terms.budget().poll(sum.size());
    for (int i = 0; i < sum.size(); i++) {
      Term leaf = sum.leaf(i);
      for (Promise bound : leaf.equals(bounded) ? List.<Promise>of() : boundsOf(leaf)) {
        Term formula = formulas.apply(bound.literal(0));
        if (slope(formula, leaf) != slope(literal, leaf) && found.add(bound)) {
          collect(formula, leaf, found);
        }
      }
    }
  }

  private List<Promise> boundsOf(Term variable) {
    return byVariable.getOrDefault(variable, List.of());
  }

  /** 1 if an inequality bounds the variable from above, -1 if from below. */
  private static int slope(Term inequality, Term variable) {
    int sign = inequality.unsigned().linear().coefficientOf(variable).signum();
    return inequality.isNegation() ? -sign : sign;
  }

  private void collectAll(Term term, Set<Promise> found) {
    Deque<Term> open = new ArrayDeque<>(byVariable.isEmpty() ? List.of() : List.of(term));
    Set<Term> seen = new HashSet<>();
    while (!open.isEmpty()) {
      for (Term variable : Subterms.freeVariables(terms, open.remove())) {
        for (Promise bound : seen.add(variable) ? boundsOf(variable) : List.<Promise>of()) {
          found.add(bound);
          open.add(formulas.apply(bound.literal(0)));
        }
      }
    }
  }

  boolean isEmpty() {
    return byVariable.isEmpty();
  }
}
