package dev.qed.smt;

import dev.qed.logic.Kind;
import dev.qed.logic.Linear;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.model.Model;
import dev.qed.logic.walk.Rewriter;
import dev.qed.logic.walk.Subterms;
import dev.qed.number.Rational;
import dev.qed.proof.ClauseLog;
import dev.qed.sat.Literals;
import dev.qed.sat.SatSolver;
import dev.qed.sat.SearchResult;
import dev.qed.smt.encode.Clausifier;
import dev.qed.smt.encode.Encoding;
import dev.qed.theory.arithmetic.difference.DifferenceTheory;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Solves a formula whose arithmetic is only bounds on {@code x} and {@code x - y}, all Int or all
 * Real, without the simplex. Real bounds are scaled to integers so finely that a strict one can be
 * tightened by 1 without changing whether any simple cycle is negative.
 */
public final class DifferenceLogic {
  private static final int ORIGIN = 0;

  private final Terms terms;
  private final Term formula;
  private final Map<Term, Integer> nodes = new LinkedHashMap<>();
  private Rational denominator = Rational.ONE;
  private Rational largest = Rational.ONE;
  private boolean applicable;

  DifferenceLogic(Terms terms, Term formula) {
    this.terms = terms;
    this.formula = formula;
    applicable =
        formula.hasIntSymbol() != formula.hasRealSymbol()
            && !formula.hasApplication()
            && !formula.hasOtherSort()
            && !formula.hasTermIte()
            && !formula.hasFloor()
            && !formula.hasDivisibility();
    Subterms.walk(terms, List.of(formula), term -> applicable && inspect(term));
  }

  private boolean inspect(Term term) {
    if (!term.isComparison()) {
      return true;
    }
    Linear left = term.arg(0).linear();
    applicable = left.size() == 1 || isDifference(left);
    for (int i = 0; i < left.size(); i++) {
      nodes.putIfAbsent(left.leaf(i), nodes.size() + 1);
    }
    denominator = denominator.lcm(term.constant().denominator());
    applicable &= denominator.isLong();
    largest = largest.max(term.constant().abs());
    return false;
  }

  /** Whether the left side of an atom is {@code x - y}. */
  private static boolean isDifference(Linear left) {
    return left.size() == 2 && left.coefficient(0).add(left.coefficient(1)).isZero();
  }

  private Rational scale() {
    return formula.hasIntSymbol()
        ? Rational.ONE
        : denominator.multiply(Rational.of(nodes.size() + 2L));
  }

  boolean isApplicable() {
    Rational span =
        largest.add(Rational.TWO).multiply(scale()).multiply(Rational.of(nodes.size() + 1L));
    return applicable && span.compareTo(Rational.of(DifferenceTheory.MAX_SPAN)) < 0;
  }

  /** Whether this method takes the formula and refutes it, with every clause told to the log. */
  public static boolean refutes(Terms terms, Term formula, ClauseLog log) {
    DifferenceLogic differences = new DifferenceLogic(terms, formula);
    if (!differences.isApplicable()) {
      return false;
    }
    try (Search search = differences.search(log)) {
      return search.run(Long.MAX_VALUE).orElseThrow() == SearchResult.UNSAT;
    }
  }

  Search search(@Nullable ClauseLog log) {
    return new CycleSearch(log);
  }

  private final class CycleSearch implements Search {
    private final SatSolver sat;
    private final Clausifier clausifier;
    private final DifferenceTheory theory;
    private boolean isEncoded;

    CycleSearch(@Nullable ClauseLog log) {
      sat = new SatSolver(terms.budget(), log);
      clausifier =
          new Clausifier(terms, sat, Term::isComparison, Encoding.FOR_ONE_SEARCH.withLog(log));
      theory = new DifferenceTheory(sat, nodes.size() + 1);
      sat.addTheory(theory);
    }

    @Override
    public Optional<SearchResult> run(long steps) {
      if (!isEncoded) {
        isEncoded = true;
        clausifier.assertFormula(withoutEquations());
        defineAtoms(sat, clausifier, theory);
      }
      return sat.solveFor(new IntArrayList(), steps);
    }

    @Override
    public Model model() {
      Model model = new Valuation(terms, sat.trail(), clausifier, List.of()).ownModel();
      Rational scale = scale();
      nodes.forEach(
          (variable, node) ->
              model.set(
                  variable,
                  Rational.of(theory.potential(node) - theory.potential(ORIGIN)).divide(scale)));
      return model;
    }

    @Override
    public void close() {
      sat.close();
    }
  }

  private Term withoutEquations() {
    return new Rewriter(terms) {
      @Override
      protected Term rewrite(Term term) {
        if (term.is(Kind.EQUALS)) {
          return terms.and(
              terms.atMostZero(term.linear()), terms.not(terms.belowZero(term.linear())));
        }
        return term.isAtom() ? term : descend(term);
      }
    }.apply(formula);
  }

  /** Gives each atom its edge, and lets each bound imply the next looser one on its quantity. */
  private void defineAtoms(SatSolver sat, Clausifier clausifier, DifferenceTheory theory) {
    List<Term> atoms = new ArrayList<>(clausifier.parameterAtoms());
    atoms.sort(
        Comparator.<Term, Term>comparing(atom -> atom.arg(0))
            .thenComparing(Term::constant)
            .thenComparing(atom -> atom.is(Kind.AT_MOST)));
    Rational scale = scale();
    for (int i = 0; i < atoms.size(); i++) {
      Term atom = atoms.get(i);
      int literal = clausifier.known(atom);
      sat.requireValue(literal);
      Linear left = atom.arg(0).linear();
      long weight = atom.constant().multiply(scale).longValue() - (atom.is(Kind.BELOW) ? 1 : 0);
      theory.define(
          literal, left.size() == 1 ? ORIGIN : node(left.leaf(1)), node(left.leaf(0)), weight);

      if (i > 0 && atoms.get(i - 1).arg(0).equals(atom.arg(0))) {
        sat.addLemma(Literals.not(clausifier.known(atoms.get(i - 1))), literal);
      }
    }
  }

  private int node(Term variable) {
    return Objects.requireNonNull(nodes.get(variable));
  }
}
