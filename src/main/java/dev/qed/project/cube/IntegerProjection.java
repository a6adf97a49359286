package dev.qed.project.cube;

import dev.qed.logic.Linear;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.number.Rational;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Eliminates the Int variables of a cube that has no Real ones left: the Omega test, with floors
 * for exactness and the point to choose among cases.
 *
 * <p>Only where neither side has {@linkplain IntegerBounds whole} bounds alone is a remainder
 * fixed, as Cooper does, and for large coefficients the dark shadow is tried first.
 */
public final class IntegerProjection {
  /** Up to this coefficient, the remainders are few enough to be fixed one by one. */
  private static final Rational SMALL_COEFFICIENT = Rational.of(12);

  private static final long BYTES_PER_BOUND = 400;

  private final Cube cube;
  private final IntegerBounds bounds;
  private final VariableChange changes;
  private final int maxGrowth;

  /** Bounds are paired only where that adds at most {@code maxGrowth} constraints. */
  public IntegerProjection(Cube cube, int maxGrowth) {
    this.cube = cube;
    this.maxGrowth = maxGrowth;
    bounds = new IntegerBounds(cube);
    changes = new VariableChange(cube);
  }

  /** Follows the case that the point lies in. */
  public void run() {
    for (Cube.Occurrence next = takeExactSteps(); next != null; next = takeExactSteps()) {
      eliminate(next, bounds.isExact(next));
    }
  }

  /** The result, unless cases must be told apart. */
  public Optional<Term> runIfOneCase() {
    return takeExactSteps() == null ? Optional.of(cube.result()) : Optional.empty();
  }

  /** Follows every case, and adds the result of each. */
  public void runAll(List<List<Term>> results) {
    Cube.Occurrence next = takeExactSteps();
    if (cube.result.contains(cube.terms.truth(false))) {
      return;
    }
    if (next == null) {
      results.add(List.copyOf(cube.result));
      return;
    }
    forEachCase(next, (equation, branch) -> branch.runAll(results));
  }

  /** Follows every case, as {@link #runAll} does. */
  public Splintering splinter() {
    Cube.Occurrence next = takeExactSteps();
    Terms terms = cube.terms;
    List<Term> known = new ArrayList<>(cube.result);
    if (next == null || known.contains(terms.truth(false))) {
      return new Splintering(known, Map.of(), Map.of(), Map.of());
    }
    cube.inequalities().forEach(bound -> known.add(bound.toTerm(terms)));
    Map<Term, Term> meanings = new LinkedHashMap<>();
    cube.occurrences()
        .forEach(
            each -> meanings.put(each.variable(), terms.sum(changes.meaning(each.variable()))));
    Map<Term, Splintering> cases = new LinkedHashMap<>();
    forEachCase(next, (equation, branch) -> cases.put(terms.isZero(equation), branch.splinter()));
    return new Splintering(
        known, meanings, Map.of(next.variable(), bounds.extreme(next, prefersUpper(next))), cases);
  }

  private void forEachCase(Cube.Occurrence next, BiConsumer<Linear, IntegerProjection> action) {
    for (Constraint bound : next.side(prefersUpper(next))) {
      for (Rational room = Rational.ZERO;
          room.compareTo(bounds.step(bound, next.variable())) < 0;
          room = room.add(Rational.ONE)) {
        Cube branch = cube.copy();
        Linear equation = bounds.rounded(bound).plus(room);
        branch.equations.add(equation);
        action.accept(equation, new IntegerProjection(branch, maxGrowth));
      }
    }
  }

  /**
   * Goes on until cases must be told apart; returns the best variable for that, or null if done.
   */
  private Cube.@Nullable Occurrence takeExactSteps() {
    while (true) {
      while (!cube.equations.isEmpty()) {
        changes.reduceEquation(cube.equations.getFirst());
      }
      Cube.Occurrence best = null;
      Rational bestCases = Rational.ZERO;
      for (Cube.Occurrence occurrence : cube.occurrences()) {
        Rational cases =
            bounds.isExact(occurrence)
                ? Rational.ZERO
                : cases(occurrence, false).min(cases(occurrence, true));
        int order = best == null ? -1 : cases.compareTo(bestCases);
        if (best == null || order < 0 || (order == 0 && occurrence.growth() < best.growth())) {
          best = occurrence;
          bestCases = cases;
        }
      }
      if (best != null && bestCases.isZero() && best.growth() <= maxGrowth) {
        pairBounds(best, prefersUpper(best));
      } else if (best == null || bestCases.isZero() || !changes.shortenColumn()) {
        return best;
      }
    }
  }

  /** How many cases it makes to put the variable at its tightest bound of one side. */
  private Rational cases(Cube.Occurrence occurrence, boolean upper) {
    return occurrence.side(upper).stream()
        .map(bound -> bounds.step(bound, occurrence.variable()))
        .reduce(Rational.ZERO, Rational::add);
  }

  private boolean prefersUpper(Cube.Occurrence occurrence) {
    return cases(occurrence, true).compareTo(cases(occurrence, false)) < 0;
  }

  /**
   * Moves the variable in whole steps to the bound that is tightest at the point, and fixes the
   * remainder that is left there. Where that bound is not whole, pairing is preferred if it holds.
   */
  private void eliminate(Cube.Occurrence occurrence, boolean exact) {
    boolean upper = prefersUpper(occurrence);
    Term variable = occurrence.variable();

    Constraint chosen = null;
    Rational leastRoom = Rational.ZERO;
    for (Constraint bound : occurrence.side(upper)) {
      Rational room =
          cube.value(bounds.rounded(bound)).negate().divide(bounds.step(bound, variable)).floor();
      int order = chosen == null ? -1 : room.compareTo(leastRoom);
      if (chosen == null
          || order < 0
          || (order == 0
              && bounds.step(bound, variable).compareTo(bounds.step(chosen, variable)) < 0)) {
        chosen = bound;
        leastRoom = room;
      }
    }
    Rational step = bounds.step(Objects.requireNonNull(chosen), variable);
    if (!step.isOne()
        && (exact
            || (step.compareTo(SMALL_COEFFICIENT) > 0 && bounds.isInDarkShadow(occurrence)))) {
      pairBounds(occurrence, upper);
      return;
    }
    cube.setValue(
        variable, cube.value(variable.linear()).add(upper ? leastRoom : leastRoom.negate()));
    Linear sum = bounds.rounded(chosen);
    cube.equations.add(sum.plus(cube.value(sum).negate()));
  }

  private void pairBounds(Cube.Occurrence occurrence, boolean preferUpper) {
    Term variable = occurrence.variable();
    List<Constraint> lowers = cube.takeBounds(variable, false);
    List<Constraint> uppers = cube.takeBounds(variable, true);
    cube.record(
        variable,
        () -> bounds.extreme(occurrence, lowers.isEmpty() || (preferUpper && !uppers.isEmpty())));
    for (Constraint lower : lowers) {
      uppers.forEach(upper -> cube.add(bounds.meet(lower, upper, variable)));
      cube.terms.budget().requireRoom(BYTES_PER_BOUND * cube.inequalities().size());
    }
  }
}
