package dev.qed.smt;

import dev.qed.budget.StopReason;
import dev.qed.budget.Stopped;
import dev.qed.logic.Linear;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.model.Model;
import dev.qed.sat.Literals;
import dev.qed.sat.SatSolver;
import dev.qed.sat.SearchResult;
import dev.qed.smt.encode.Clausifier;
import dev.qed.smt.encode.Encoding;
import dev.qed.theory.TermTheory;
import dev.qed.theory.TheoryHost;
import dev.qed.theory.arithmetic.simplex.DeltaRational;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * An incremental solver over all the theories together. Formulas are only ever added; what should
 * hold for one call is passed as an assumption. Calls whose assumptions begin alike share that
 * work. A universal quantifier needs a {@linkplain #addTheory theory} that instantiates it.
 */
public final class Solver implements AutoCloseable {
  private final Terms terms;
  private final SatSolver sat;
  private final Clausifier clausifier;
  private final Objective objective;
  private final Combination combination;
  private final IntArrayList assumedLiterals = new IntArrayList();
  private List<Term> assumed = List.of();
  private boolean instantiates;

  public Solver(Terms terms) {
    this(terms, Encoding.FOR_MANY_CALLS);
  }

  public Solver(Terms terms, Encoding encoding) {
    this.terms = terms;
    terms.budget().poll(100);
    sat = new SatSolver(terms.budget(), encoding.log());
    clausifier = new Clausifier(terms, sat, term -> false, encoding);
    objective = new Objective(clausifier.arithmetic(), sat.trail(), terms.budget());
    combination = new Combination(terms, sat, clausifier, objective, encoding.log() != null);
    sat.addTheory(clausifier.arithmetic().theory());
    sat.addTheory(combination);
  }

  /** Plugs in the theory that answers for the quantifiers. Add it before any formula. */
  public <T extends TermTheory> T addTheory(Function<TheoryHost, T> maker) {
    T theory = maker.apply(combination);
    combination.addTheory(theory);
    instantiates = true;
    return theory;
  }

  /** From now on the search decides only what the formulas need, whatever their theories. */
  public void trackRelevancy() {
    clausifier.relevant().track();
  }

  /**
   * Saves the work of deriving bounds on sums, where few variables in them have bounds of their
   * own.
   */
  public void stopRowPropagation() {
    clausifier.arithmetic().theory().stopRowPropagation();
  }

  public void add(Term formula) {
    prepareFor(formula);
    clausifier.assertFormula(formula);
  }

  /** A clause that holds wherever a literal fails. It is pursued only where that is needed. */
  public void add(Term clause, Term literal) {
    prepareFor(clause);
    clausifier.assertFormula(clause, literal);
  }

  /** Theories that add lemmas must not be given the terms of branches that are not taken. */
  private void prepareFor(Term formula) {
    if (formula.hasQuantifier() && !instantiates) {
      throw new IllegalArgumentException("no theory instantiates quantifiers");
    }
    if (formula.hasStructure()
        || formula.hasNonlinear()
        || formula.hasForeign()
        || formula.hasQuantifier()) {
      trackRelevancy();
    }
  }

  public boolean check() {
    return check(List.of());
  }

  /** As {@link #solve}, for callers who have no use for a third result: that one stops the work. */
  public boolean check(List<Term> assumptions) {
    SearchResult result = solve(assumptions);
    if (result == SearchResult.INCOMPLETE) {
      throw new Stopped(StopReason.INCOMPLETE);
    }
    return result == SearchResult.SAT;
  }

  /**
   * Whether all that was added can hold together with the assumptions, which may be any formulas.
   */
  public SearchResult solve(List<Term> assumptions) {
    return solveFor(assumptions, Long.MAX_VALUE).orElseThrow();
  }

  /**
   * The same, but empty after about so many steps. Another call goes on with all that was learned.
   */
  public Optional<SearchResult> solveFor(List<Term> assumptions, long steps) {
    assumed = List.copyOf(assumptions);
    assumedLiterals.clear();
    assumed.forEach(this::prepareFor);
    for (Term assumption : assumed) {
      assumedLiterals.add(clausifier.assumption(assumption));
    }
    terms.budget().poll(10L + assumed.size());
    clausifier.arithmetic().integers().reset();
    objective.reset();
    return sat.solveFor(assumedLiterals, steps);
  }

  /** Right after a check that succeeded: a model, which the caller may keep and change. */
  public Model model() {
    return combination.valuation().ownModel();
  }

  /**
   * Right after a check that was not refuted: the value of an atom, if the assignment needs one.
   */
  public Optional<Boolean> assigned(Term atom) {
    boolean known = clausifier.known(atom) != Literals.NONE;
    return Stream.of(true, false)
        .filter(value -> known && combination.isNeeded(terms.signed(atom, value)))
        .findFirst();
  }

  /**
   * Right after a check that failed: assumptions that are enough to make it fail, in their order.
   */
  public List<Term> core() {
    IntOpenHashSet needed = new IntOpenHashSet(sat.core());
    List<Term> core = new ArrayList<>();
    for (int i = 0; i < assumed.size(); i++) {
      if (needed.remove(assumedLiterals.getInt(i))) {
        core.add(assumed.get(i));
      }
    }
    return core;
  }

  /** How many variables the search has: a measure of all that has been encoded. */
  public int size() {
    return sat.literalCount() / 2;
  }

  /**
   * Makes every later check end at a point that is best among those near it. It needs {@link
   * Encoding#FOR_OPTIMIZING} where there are applications.
   */
  public void steerTowards(Linear goal) {
    for (int i = 0; i < goal.size(); i++) {
      prepareFor(goal.leaf(i));
      clausifier.assumption(terms.isZero(goal.leaf(i).linear()));
      clausifier.relevant().keep(goal.leaf(i));
    }
    objective.set(goal);
  }

  /**
   * Right after a check that succeeded: moves the model to the goal's best value, less its
   * constant, with the integers as they are. Empty if the goal has no limit. The move heeds the
   * literals, but not what congruence or a theory over terms would make of numbers that meet.
   */
  public Optional<DeltaRational> settle() {
    combination.pointMoved();
    return objective.isBounded() ? Optional.of(objective.settle()) : Optional.empty();
  }

  @Override
  public void close() {
    sat.close();
  }
}
