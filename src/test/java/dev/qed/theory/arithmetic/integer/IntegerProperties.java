package dev.qed.theory.arithmetic.integer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qed.budget.Budget;
import dev.qed.logic.Linear;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.model.Evaluator;
import dev.qed.logic.model.Model;
import dev.qed.logic.sort.Sort;
import dev.qed.number.Rational;
import dev.qed.smt.SingleCheck;
import dev.qed.smt.optimize.Optimum;
import dev.qed.smt.optimize.SimplexAscent;
import dev.qed.testing.BruteForce;
import dev.qed.testing.Formulas;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Problems on which branching on variables alone never ends. Steps, not the clock, bound each. */
class IntegerProperties {
  private static final long STEPS = 20_000_000;

  private final Terms terms = new Terms(Budget.unlimited());

  private Optional<Model> solve(Term formula) {
    Optional<Model> model =
        terms
            .budget()
            .within(STEPS, () -> SingleCheck.solve(terms, formula))
            .orElseThrow(() -> new AssertionError("no end in sight for " + formula));
    model.ifPresent(found -> assertThat(BruteForce.holds(terms, formula, found)).isTrue());
    return model;
  }

  /** A small bounded problem, seen through a unimodular map with dimensions that it leaves open. */
  @Property(tries = 300)
  void aThinUnboundedPrismIsDecidedAsItsCrossSectionIs(@ForAll long seed) {
    Random random = new Random(seed);
    List<Linear> axes = new ArrayList<>();
    for (int i = 0; i < 5; i++) {
      axes.add(terms.variable("x" + i, Sort.INT).linear());
    }
    for (int i = 0; i < 20; i++) {
      Collections.shuffle(axes, random);
      axes.set(0, axes.get(0).plus(Rational.of(random.nextInt(-3, 4)), axes.get(1)));
    }
    int[][] triangle = {
      {random.nextInt(1, 9), random.nextInt(1, 9), -random.nextInt(9)},
      {-random.nextInt(5, 9), random.nextInt(1, 5), random.nextInt(-4, 5)},
      {random.nextInt(1, 5), -random.nextInt(5, 9), random.nextInt(-4, 5)}
    };
    List<Term> parts = new ArrayList<>();
    for (int[] side : triangle) {
      parts.add(
          terms.atMostZero(
              axes.get(0)
                  .times(Rational.of(side[0]))
                  .plus(Rational.of(side[1]), axes.get(1))
                  .plus(Rational.of(side[2]))));
    }
    parts.add(
        terms.atMostZero(axes.get(2).times(Rational.of(7)).plus(Rational.of(-5), axes.get(3))));
    parts.add(
        terms.atMostZero(
            axes.get(3)
                .times(Rational.of(3))
                .plus(Rational.of(-4), axes.get(2))
                .plus(axes.get(0))));
    boolean expected =
        IntStream.range(0, 41 * 41)
            .anyMatch(
                point ->
                    Arrays.stream(triangle)
                        .allMatch(
                            side ->
                                side[0] * (point / 41 - 20) + side[1] * (point % 41 - 20) + side[2]
                                    <= 0));
    assertThat(solve(terms.and(parts)).isPresent()).isEqualTo(expected);
  }

  /** Floating point cannot reduce these lattices. A planted point keeps each satisfiable. */
  @Property(tries = 40)
  void quotientsByWideNumbersHaveTheirModels(@ForAll long seed) {
    Random random = new Random(seed);
    Model planted = new Model();
    List<Linear> sums = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      Term variable = terms.variable("x" + i, Sort.INT);
      planted.set(variable, Rational.of(new BigInteger(250, random)));
      sums.add(variable.linear());
    }
    List<Term> parts = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      Collections.shuffle(sums, random);
      Rational unit = Rational.of(BigInteger.TEN.pow(40 + random.nextInt(9)));
      Linear scaled = terms.floor(sums.get(0).plus(sums.get(1)).times(unit.inverse())).times(unit);
      Linear gap = scaled.minus(sums.get(2));
      Linear excess = gap.plus(new Evaluator(terms, planted).number(gap).negate());
      parts.add(terms.atMostZero(excess.plus(unit.negate())));
      parts.add(terms.atMostZero(excess.negate().plus(unit.negate())));
      sums.add(scaled);
    }
    assertThat(solve(terms.and(parts))).isPresent();
  }

  @Example
  void aLongThinRhombusHoldsNoPoint() {
    assertThat(
            solve(
                new Formulas(terms, Sort.INT)
                    .read(
                        "0 <= 3000000000x - 2000000001y <= 9999999 and 1 <= 3000000001x - 2000000000y <= 10000000")))
        .isEmpty();
  }

  /** Each branch bounds the goal again, so the optimum of a branch says nothing of the whole. */
  @Example
  void aGoalThatOnlyBranchesLimitIsUnbounded() {
    Formulas ints = new Formulas(terms, Sort.INT);
    Term formula =
        ints.read(
            "a != -4 and (if 2 | c then c + a <= 2 else a >= -7) and b <= 17 and 2 | a and 2 | b and b > a");
    Linear goal = ints.variable("b").linear().negate();
    assertThat(terms.budget().within(STEPS, () -> SimplexAscent.maximize(terms, formula, goal)))
        .contains(new Optimum.Unbounded());
  }

  /** The rounded point lies on a strict bound, which the loosened bounds do not show. */
  @Example
  void aRoundingThatFailsIsFollowedByABranch() {
    assertThat(
            solve(
                new Formulas(terms, Sort.REAL)
                    .read("floor(2p) + floor(-2p) = 0 and not is_int(2p + 6) and p > 0")))
        .isEmpty();
  }
}
