package dev.qed.theory.arithmetic.integer;

import dev.qed.budget.Budget;
import dev.qed.number.Rational;
import dev.qed.theory.arithmetic.simplex.ArithmeticTheory;
import dev.qed.theory.arithmetic.simplex.Row;
import dev.qed.theory.arithmetic.simplex.RowCombiner;
import dev.qed.theory.arithmetic.simplex.Simplex;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * New coordinates for the structurals that bounds connect with one fractional variable.
 *
 * <p>A coordinate has a <em>form</em> over the structurals, which gives its value, and a
 * <em>step</em>, which says how each variable and slack changes when it grows by one. Only
 * unimodular changes are made, so the integer structurals are integers exactly when all integer
 * coordinates are. Solving the equations in force, as for a Hermite normal form, splits the
 * coordinates into those that the equations determine and those that stay free.
 */
final class Lattice {
  /** One coordinate. The form of a real one is never used. */
  static final class Coordinate {
    final boolean integer;
    Row form;
    Row step;

    Coordinate(boolean integer, Row form, Row step) {
      this.integer = integer;
      this.form = form;
      this.step = step;
    }
  }

  private final Simplex simplex;
  private final Budget budget;
  private final RowCombiner combiner;
  final IntArrayList structurals = new IntArrayList();
  final IntArrayList slacks = new IntArrayList();

  /** The real coordinates come first. */
  final List<Coordinate> free = new ArrayList<>();

  Lattice(ArithmeticTheory arithmetic, int seed, Budget budget) {
    this.budget = budget;
    simplex = arithmetic.simplex();
    combiner = new RowCombiner(budget);
    combiner.reserve(simplex.size());
    collectComponent(seed);
    for (int i = 0; i < structurals.size(); i++) {
      int structural = structurals.getInt(i);
      free.add(
          new Coordinate(arithmetic.isInteger(structural), Row.unit(structural), step(structural)));
    }
    free.sort(Comparator.comparing(coordinate -> coordinate.integer));
  }

  private void collectComponent(int seed) {
    BitSet seen = new BitSet();
    seen.set(seed);
    structurals.add(seed);
    for (int next = 0; next < structurals.size(); next++) {
      for (int slack : simplex.boundedUsers(structurals.getInt(next)).toIntArray()) {
        if (seen.get(slack)) {
          continue;
        }
        seen.set(slack);
        slacks.add(slack);
        Row definition = Objects.requireNonNull(simplex.definition(slack));
        budget.poll(2L * definition.size());
        for (int i = 0; i < definition.size(); i++) {
          int structural = definition.variable(i);
          if (!seen.get(structural) && !simplex.isFixed(structural)) {
            seen.set(structural);
            structurals.add(structural);
          }
        }
      }
    }
  }

  private Row step(int structural) {
    IntArrayList users = simplex.boundedUsers(structural);
    budget.poll(4L * users.size());
    int[] variables = new int[users.size() + 1];
    Rational[] rates = new Rational[variables.length];
    for (int i = 0; i < users.size(); i++) {
      variables[i] = users.getInt(i);
      rates[i] = Objects.requireNonNull(simplex.definition(variables[i])).coefficientOf(structural);
    }
    variables[users.size()] = structural;
    rates[users.size()] = Rational.ONE;
    return Row.of(variables, rates);
  }

  /** Takes the determined coordinates out; returns the form of the first that is no integer. */
  @Nullable Row solveEquations() {
    for (int i = 0; i < slacks.size(); i++) {
      if (simplex.isFixed(slacks.getInt(i))) {
        Coordinate determined = solve(slacks.getInt(i));
        if (determined != null
            && determined.integer
            && !simplex.value(determined.form).isInteger()) {
          return determined.form;
        }
      }
    }
    return null;
  }

  /** Euclid's algorithm on the coordinates that move a slack, until only one does. */
  private @Nullable Coordinate solve(int slack) {
    List<Coordinate> movers = new ArrayList<>(free);
    while (true) {
      budget.poll(movers.size());
      movers.removeIf(coordinate -> coordinate.step.indexOf(slack) < 0);
      if (movers.isEmpty()) {
        return null;
      }
      Coordinate pivot =
          Collections.min(
              movers,
              Comparator.<Coordinate, Boolean>comparing(coordinate -> coordinate.integer)
                  .thenComparing(coordinate -> coordinate.step.coefficientOf(slack).abs())
                  .thenComparingInt(coordinate -> coordinate.step.size()));
      if (movers.size() == 1) {
        free.remove(pivot);
        return pivot;
      }
      Rational rate = pivot.step.coefficientOf(slack);
      for (Coordinate other : movers) {
        if (!other.equals(pivot)) {
          Rational ratio = other.step.coefficientOf(slack).divide(rate);
          subtract(other, pivot.integer ? ratio.round() : ratio, pivot);
        }
      }
    }
  }

  /** The bits of the longest entry in the step of a free coordinate. */
  int widestStep() {
    budget.poll(free.size());
    return free.stream().mapToInt(coordinate -> coordinate.step.bits).max().orElse(0);
  }

  /** Shortens one step by a multiple of another, a whole multiple if that is an integer's. */
  void subtract(Coordinate target, Rational multiple, Coordinate source) {
    target.step = combiner.plus(target.step, multiple.negate(), source.step);
    if (source.integer) {
      source.form = combiner.plus(source.form, multiple, target.form);
    }
  }
}
