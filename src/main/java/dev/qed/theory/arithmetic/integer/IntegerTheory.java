package dev.qed.theory.arithmetic.integer;

import dev.qed.budget.Budget;
import dev.qed.number.Rational;
import dev.qed.sat.FinalCheck;
import dev.qed.sat.Literals;
import dev.qed.theory.arithmetic.simplex.ArithmeticTheory;
import dev.qed.theory.arithmetic.simplex.Bound;
import dev.qed.theory.arithmetic.simplex.DeltaRational;
import dev.qed.theory.arithmetic.simplex.Row;
import dev.qed.theory.arithmetic.simplex.RowCombiner;
import dev.qed.theory.arithmetic.simplex.Simplex;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/**
 * Makes the integer structurals of a feasible point integers. It only ever branches, on a variable
 * or on an integer form, or proposes a point that the simplex then checks; so the simplex explains
 * every conflict, and nothing here can make an answer wrong.
 *
 * <p>Branching on variables comes first. Where that does not end soon, a {@link ReducedBasis} gives
 * the forms; the two take about equal shares of the steps.
 */
public final class IntegerTheory {
  private static final int PLAIN_BRANCHES = 2;

  /**
   * Floating point guides a lattice poorly with coefficients of more bits, and its steps are dear.
   */
  private static final int WIDE_BITS = 128;

  private static final int PLAIN_BRANCHES_IF_WIDE = 32;

  /**
   * Where the lattice cannot be reduced, every so many branches are on the form of a Gomory cut.
   */
  private static final int CUT_PERIOD = 4;

  private static final int MAX_STRUCTURALS = 3000;
  private static final int MAX_REDUCED = 130;
  private static final double FIRST_REACH = 8;
  private static final double REACH_GROWTH = 32;
  private static final int REACH_CYCLE = 14;

  private final ArithmeticTheory arithmetic;
  private final Simplex simplex;
  private final Budget budget;
  private final IntArrayList integers = new IntArrayList();
  private final Map<Map<Integer, Rational>, Integer> slackOfForm = new HashMap<>();
  private final SplittableRandom random = new SplittableRandom(0);

  /** Of the last lattice, the thinnest direction first. */
  private final List<Row> forms = new ArrayList<>();

  private final RowCombiner combiner;
  private int branches;
  private int lattices;
  private long nextLatticeAt;
  private boolean isBeyondReduction;

  public IntegerTheory(ArithmeticTheory arithmetic, Budget budget) {
    this.arithmetic = arithmetic;
    this.budget = budget;
    simplex = arithmetic.simplex();
    combiner = new RowCombiner(budget);
  }

  /** A new integer structural. */
  public int addVariable() {
    integers.add(arithmetic.addVariable(null, true));
    return integers.topInt();
  }

  /** Lets the next search begin with the cheapest means again. */
  public void reset() {
    branches = 0;
    lattices = 0;
    isBeyondReduction = false;
    forms.clear();
  }

  public FinalCheck finalCheck() {
    int variable = pickFractional();
    while (variable >= 0
        && branches >= plainBranches()
        && (lattices < 3 || budget.steps() >= nextLatticeAt)) {
      long start = budget.steps();
      long fractions = countFractional();
      boolean rounded = searchLattice(variable);
      nextLatticeAt = budget.steps() + (budget.steps() - start);
      if (!rounded) {
        return FinalCheck.CONTINUE;
      }
      variable = pickFractional();
      // Rounding one component can move an integer that nothing bounds, and the reverse, for ever.
      if (countFractional() >= fractions) {
        break;
      }
    }
    if (variable < 0) {
      return FinalCheck.DONE;
    }
    branches++;
    Row form = firstFractionalForm(variable);
    boolean cuts = isBeyondReduction && branches % CUT_PERIOD == 0;
    branch(cuts ? lessMultiples(form, other -> simplex.value(other).isInteger()) : form);
    return FinalCheck.CONTINUE;
  }

  private int plainBranches() {
    return arithmetic.widestCoefficient() > WIDE_BITS ? PLAIN_BRANCHES_IF_WIDE : PLAIN_BRANCHES;
  }

  /** Whether the final check has nothing to do. */
  public boolean isIntegral() {
    budget.poll(integers.size() >> 2);
    return integers.intStream().allMatch(variable -> simplex.value(variable).isInteger());
  }

  private long countFractional() {
    budget.poll(integers.size() >> 2);
    return integers.intStream().filter(variable -> !simplex.value(variable).isInteger()).count();
  }

  /** A fractional structural with the fewest values left, or -1. */
  private int pickFractional() {
    budget.poll(integers.size());
    int best = -1;
    double bestRange = 0;
    int ties = 0;
    for (int i = 0; i < integers.size(); i++) {
      int variable = integers.getInt(i);
      if (simplex.value(variable).isInteger()) {
        continue;
      }
      Bound lower = simplex.bound(variable, false);
      Bound upper = simplex.bound(variable, true);
      double range =
          lower == null || upper == null
              ? Double.POSITIVE_INFINITY
              : upper.value().real().subtract(lower.value().real()).doubleValue();
      if (best < 0 || range < bestRange) {
        ties = 0;
        bestRange = range;
      }
      if (range <= bestRange && random.nextInt(++ties) == 0) {
        best = variable;
      }
    }
    return best;
  }

  private Row firstFractionalForm(int fallback) {
    for (Row form : forms) {
      budget.poll(form.size());
      if (!simplex.value(form).isInteger()) {
        return form;
      }
    }
    return Row.unit(fallback);
  }

  /** Rounds the variable's component, or else branches and returns false. */
  private boolean searchLattice(int variable) {
    Lattice lattice = new Lattice(arithmetic, variable, budget);
    int round = lattices++;

    if (lattice.structurals.size() > MAX_STRUCTURALS) {
      branch(Row.unit(variable));
      return false;
    }
    Row infeasible = lattice.solveEquations();
    if (infeasible != null) {
      branch(infeasible);
      return false;
    }
    isBeyondReduction = lattice.widestStep() > WIDE_BITS;
    if (lattice.free.size() <= MAX_REDUCED && !isBeyondReduction) {
      double reach = FIRST_REACH * StrictMath.pow(REACH_GROWTH, round % REACH_CYCLE);
      Map<Integer, Rational> point =
          new ReducedBasis(arithmetic, lattice, reach, budget).round(random);
      if (!point.isEmpty() && moveTo(point)) {
        lattices--;
        return true;
      }
    }
    forms.clear();
    for (int j = lattice.free.size() - 1; j >= 0 && lattice.free.get(j).integer; j--) {
      forms.add(lattice.free.get(j).form);
    }
    // Pinning the thinnest form even where it is integral lowers the dimension, as Lenstra does.
    branch(round % 2 == 1 && !forms.isEmpty() ? forms.get(0) : firstFractionalForm(variable));
    return false;
  }

  private boolean moveTo(Map<Integer, Rational> point) {
    int mark = simplex.mark();
    boolean feasible = true;
    for (Map.Entry<Integer, Rational> entry : point.entrySet()) {
      feasible =
          feasible
              && (!arithmetic.isInteger(entry.getKey()) || fix(entry.getKey(), entry.getValue()));
    }
    feasible = feasible && simplex.check();
    simplex.backtrack(mark);
    if (!feasible && !simplex.check()) {
      throw new IllegalStateException("bounds that held together no longer do");
    }
    return feasible;
  }

  /** Holds every integer at its value until the simplex backtracks. */
  public void fixAll() {
    integers.forEach(variable -> fix(variable, simplex.value(variable).real()));
  }

  private boolean fix(int variable, Rational value) {
    DeltaRational point = DeltaRational.of(value);
    return value.isInteger()
        && simplex.assertBound(new Bound(variable, false, point, Literals.TRUE))
        && simplex.assertBound(new Bound(variable, true, point, Literals.TRUE));
  }

  /** Towards the nearer integer; at an integer, towards fixing the form there. */
  private void branch(Row form) {
    int variable = variableFor(form.size() > 1 ? lessMultiples(form, simplex::isFixed) : form);
    DeltaRational value = simplex.value(variable);
    Rational floor = value.floor();
    if (!value.isInteger()) {
      arithmetic.branch(variable, floor, value.real().round().equals(floor));
    } else if (!simplex.isFixed(variable)) {
      Bound upper = simplex.bound(variable, true);
      boolean atUpper = upper != null && upper.value().equals(value);
      arithmetic.branch(variable, atUpper ? floor.subtract(Rational.ONE) : floor, !atUpper);
    }
  }

  /**
   * The form less whole multiples of some integers in its row. For fixed ones it is the same
   * direction, but what is learned from it depends on fewer of their values. For all, both sides of
   * a branch on it imply Gomory's cut, which ends a walk along an unbounded edge.
   */
  private Row lessMultiples(Row form, IntPredicate isTaken) {
    Row row = simplex.overNonbasics(form);
    combiner.reserve(simplex.size());
    Row result = form;
    for (int i = 0; i < row.size(); i++) {
      int variable = row.variable(i);
      Rational multiple =
          arithmetic.isInteger(variable) && isTaken.test(variable)
              ? row.coefficient(i).round()
              : Rational.ZERO;
      if (!multiple.isZero()) {
        Row definition = simplex.definition(variable);
        result =
            combiner.plus(
                result, multiple.negate(), definition == null ? Row.unit(variable) : definition);
      }
    }
    return result.size() > 1 ? result : form;
  }

  /** The variable that is the form or its negation. */
  private int variableFor(Row form) {
    if (form.size() == 1) {
      return form.variable(0);
    }
    TreeMap<Integer, Rational> sorted = new TreeMap<>();
    for (int i = 0; i < form.size(); i++) {
      sorted.put(form.variable(i), form.coefficient(i));
    }
    if (sorted.firstEntry().getValue().signum() < 0) {
      sorted.replaceAll((variable, coefficient) -> coefficient.negate());
    }
    return slackOfForm.computeIfAbsent(
        sorted,
        key ->
            arithmetic.addVariable(
                Row.of(
                    sorted.keySet().stream().mapToInt(Integer::intValue).toArray(),
                    sorted.values().toArray(Rational[]::new)),
                true));
  }
}
