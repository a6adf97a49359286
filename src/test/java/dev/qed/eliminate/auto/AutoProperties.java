package dev.qed.eliminate.auto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qed.budget.Budget;
import dev.qed.logic.Kind;
import dev.qed.logic.Linear;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.model.Model;
import dev.qed.logic.sort.Sort;
import dev.qed.logic.walk.Substitution;
import dev.qed.logic.walk.Subterms;
import dev.qed.number.Rational;
import dev.qed.project.Block;
import dev.qed.project.ExactProjection;
import dev.qed.project.Projection;
import dev.qed.project.Witnesses;
import dev.qed.project.polyhedra.Confinement;
import dev.qed.project.polyhedra.ConvexHull;
import dev.qed.project.polyhedra.VertexEnumeration;
import dev.qed.quantifier.Decider;
import dev.qed.quantifier.game.OutermostPlayer;
import dev.qed.smt.SingleCheck;
import dev.qed.testing.BruteForce;
import dev.qed.testing.FormulaShape;
import dev.qed.testing.Formulas;
import dev.qed.testing.Fragment;
import dev.qed.testing.RandomFormulas;
import dev.qed.testing.StepLimit;
import dev.qed.testing.Z3Oracle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.opentest4j.TestAbortedException;

/** Each strategy by itself, since a race on a small formula is always won by the first. */
class AutoProperties {
  private static final long STEPS = 3_000_000;

  @Provide
  Arbitrary<FormulaShape> shapes() {
    return Arbitraries.of(Fragment.INT, Fragment.REAL, Fragment.MIXED)
        .flatMap(
            theory ->
                Arbitraries.integers()
                    .between(0, 5)
                    .map(
                        choice ->
                            FormulaShape.of(theory)
                                .withSize(3, 6)
                                .withAlternations(1 + choice / 2)
                                .withRichTerms(choice % 2 == 0)));
  }

  private static <T> T bounded(Terms terms, Supplier<T> work) {
    return StepLimit.within(terms, STEPS, work);
  }

  private static Term eliminate(Terms terms, Term formula) {
    return bounded(
        terms, () -> AutoEliminator.eliminate(terms, formula, AutoEliminator.Listener.NONE));
  }

  private static void assertSameMeaning(Terms terms, Term a, Term b) {
    assertThat(bounded(terms, () -> SingleCheck.solve(terms, terms.xor(a, b))))
        .as("%s%n%s", a, b)
        .isEmpty();
  }

  @Property(tries = 200)
  void theGameAloneAgreesWithZ3(@ForAll("shapes") FormulaShape shape, @ForAll long seed) {
    Terms terms = new Terms(Budget.unlimited());
    Term formula = RandomFormulas.term(terms, shape, seed);
    try (OutermostPlayer opening =
        new OutermostPlayer(terms, new Block(List.of(), formula), terms.truth(true))) {
      Term result = bounded(terms, opening::cover);
      assertThat(result.hasQuantifier()).isFalse();
      assertThat(new Z3Oracle(terms).areEquivalent(formula, result)).as("%s", formula).isTrue();
    }
  }

  @Property(tries = 400)
  void theStrategiesAgreeAndANegationGetsTheComplement(
      @ForAll("shapes") FormulaShape shape, @ForAll long seed) {
    Terms terms = new Terms(Budget.unlimited());
    Term formula = RandomFormulas.term(terms, shape, seed);
    Block block = new Block(List.of(), formula);
    Term result = eliminate(terms, formula);
    assertSameMeaning(
        terms, result, bounded(terms, () -> new LayeredProjection(terms).eliminate(block)));
    assertSameMeaning(
        terms, result, bounded(terms, () -> new TestPointElimination(terms).eliminate(block)));
    try (OutermostPlayer negated =
        new OutermostPlayer(terms, new Block(List.of(), terms.not(formula)), terms.truth(true))) {
      assertSameMeaning(terms, terms.not(result), bounded(terms, negated::cover));
    }
    assertSameMeaning(terms, terms.not(result), eliminate(terms, terms.not(formula)));
  }

  private static Block polyhedron(Terms terms, Sort sort, int maxCoefficient, long seed) {
    Random random = new Random(seed);
    List<Term> variables =
        IntStream.range(0, 5).mapToObj(i -> terms.variable("x" + i, sort)).toList();
    List<Term> rows = new ArrayList<>();
    for (int i = random.nextInt(3, sort.isInt() ? 7 : 12); i > 0; i--) {
      Linear sum = Linear.of(Rational.of(random.nextInt(-6, 2)));
      for (Term variable : variables) {
        sum =
            sum.plus(
                Rational.of(
                    random.nextBoolean() ? 0 : random.nextInt(-maxCoefficient, maxCoefficient + 1)),
                variable.linear());
      }
      rows.add(
          terms.compare(
              random.nextInt(8) == 0
                  ? Kind.EQUALS
                  : random.nextInt(3) == 0 ? Kind.BELOW : Kind.AT_MOST,
              sum));
    }
    return new Block(variables.subList(0, random.nextInt(2, 4)), terms.and(rows));
  }

  @Property(tries = 300)
  void theConvexHullIsTheProjection(@ForAll long seed) {
    Terms terms = new Terms(Budget.unlimited());
    Block block = polyhedron(terms, Sort.REAL, 3, seed);
    Assume.that(ConvexHull.applies(terms, block));
    try (OutermostPlayer opening = new OutermostPlayer(terms, block, terms.truth(true))) {
      assertSameMeaning(terms, ConvexHull.project(terms, block), bounded(terms, opening::cover));
    }
  }

  /** With an equation the hull grows from within, and else from without. */
  @Property(tries = 150)
  void theConvexHullAgreesWithZ3AndHasNoFacetToSpare(@ForAll long seed) {
    Terms terms = new Terms(Budget.unlimited());
    Block block = polyhedron(terms, Sort.REAL, 3, seed);
    Assume.that(ConvexHull.applies(terms, block));
    Term result = ConvexHull.project(terms, block);
    assertThat(new Z3Oracle(terms).areEquivalent(block.toTerm(terms), result))
        .as("%s", block)
        .isTrue();
    VertexEnumeration.projectIfFew(terms, block)
        .ifPresent(
            other ->
                assertThat(Subterms.literalCount(terms, result))
                    .isEqualTo(Subterms.literalCount(terms, other)));
  }

  @Property(tries = 150)
  void theHullOfTheVerticesAgreesWithZ3(@ForAll long seed) {
    Terms terms = new Terms(Budget.unlimited());
    Block block = polyhedron(terms, Sort.REAL, 3, seed);
    Assume.that(ConvexHull.applies(terms, block));
    Term result =
        VertexEnumeration.projectIfFew(terms, block).orElseThrow(TestAbortedException::new);
    assertThat(result.hasQuantifier()).isFalse();
    assertThat(new Z3Oracle(terms).areEquivalent(block.toTerm(terms), result))
        .as("%s", block)
        .isTrue();
  }

  /** The outer comparisons also speak of the variables that the block binds again. */
  @Property(tries = 100)
  void confiningAPolyhedronKeepsTheMeaning(@ForAll long seed) {
    Terms terms = new Terms(Budget.unlimited());
    Block block = polyhedron(terms, Sort.REAL, 3, seed);
    List<Term> parts = new ArrayList<>(List.of(block.toTerm(terms)));
    Subterms.freeVariables(terms, block.body())
        .forEach(x -> parts.add(terms.below(x, terms.number(seed % 3))));
    Term formula = terms.and(parts);
    assertSameMeaning(
        terms, eliminate(terms, formula), eliminate(terms, Confinement.apply(terms, formula)));
  }

  /**
   * Its products are beyond what floating point holds exactly, and its minors on both sides of 64
   * bits.
   */
  @Property(tries = 100)
  void aHullWithLargeCoefficientsMayPauseAtEveryPoint(@ForAll long seed) {
    Terms terms = new Terms(Budget.unlimited());
    Block block = polyhedron(terms, Sort.REAL, 1 << (10 + Math.floorMod(seed, 11)), seed);
    Assume.that(ConvexHull.applies(terms, block));
    ConvexHull hull = ConvexHull.start(terms, block);
    Term result =
        Stream.generate(() -> hull.projectFor(1))
            .flatMap(Optional::stream)
            .findFirst()
            .orElseThrow();
    assertSameMeaning(
        terms, result, bounded(terms, () -> ExactProjection.projectWhole(terms, block)));
  }

  @Property(tries = 150)
  void allCasesOfTheOmegaTestMakeTheProjection(@ForAll long seed) {
    Terms terms = new Terms(Budget.unlimited());
    Block block = polyhedron(terms, Sort.INT, 4, seed);
    Assume.that(ExactProjection.isConjunction(terms, block));
    assertSameMeaning(
        terms,
        bounded(terms, () -> ExactProjection.projectWhole(terms, block)),
        bounded(terms, () -> new TestPointElimination(terms).eliminate(block)));
  }

  @Property(tries = 100)
  void aProjectionByPairingAgreesWithZ3(@ForAll boolean integers, @ForAll long seed) {
    Terms terms = new Terms(Budget.unlimited());
    Block block = polyhedron(terms, integers ? Sort.INT : Sort.REAL, 2, seed);
    Assume.that(ExactProjection.isConjunction(terms, block));
    Term result =
        ExactProjection.projectByPairing(terms, block).orElseThrow(TestAbortedException::new);
    assertThat(new Z3Oracle(terms).areEquivalent(block.toTerm(terms), result))
        .as("%s", block)
        .isTrue();
  }

  /** Large coefficients reach the dark shadow. */
  @Property(tries = 300)
  void anIntegerProjectionHoldsInItsModelAndImpliesTheFormula(
      @ForAll boolean large, @ForAll long seed) {
    Terms terms = new Terms(Budget.unlimited());
    Block block = polyhedron(terms, Sort.INT, large ? 40 : 4, seed);
    Model model =
        bounded(terms, () -> SingleCheck.solve(terms, block.body()))
            .orElseThrow(TestAbortedException::new);
    Term region = terms.and(Projection.project(terms, block.variables(), block.body(), model));
    assertThat(BruteForce.holds(terms, region, model)).isTrue();
    Random random = new Random(seed);
    for (int sample = 0; sample < 10; sample++) {
      Map<Term, Term> point = new HashMap<>();
      for (Term free : Subterms.freeVariables(terms, block.toTerm(terms))) {
        point.put(free, terms.number(model.number(free).add(Rational.of(random.nextInt(-3, 4)))));
      }
      Substitution at = new Substitution(terms, point);
      if (at.apply(region).isTrue()) {
        assertThat(bounded(terms, () -> SingleCheck.solve(terms, at.apply(block.body()))))
            .as("%s", block)
            .isPresent();
      }
    }
  }

  @Example
  void boundNamesDoNotChangeTheResult() {
    String formula = "exists A. forall B. (A <= B < A + 3 -> 2B != y) and z < 5A < y";
    assertThat(resultOf(formula.replace("A", "p").replace("B", "q")))
        .isEqualTo(resultOf(formula.replace("A", "zz").replace("B", "a")));
  }

  private static String resultOf(String text) {
    Terms terms = new Terms(Budget.unlimited());
    return eliminate(terms, new Formulas(terms, Sort.INT).read(text)).toString();
  }

  @Example
  void aWordSizedModulusIsNotEnumerated() {
    Terms terms = new Terms(Budget.unlimited());
    Formulas ints = new Formulas(terms, Sort.INT);
    Term result =
        eliminate(terms, ints.read("exists x. a <= x <= b and x mod 18446744073709551616 = c"));
    assertSameMeaning(
        terms,
        result,
        ints.read("0 <= c < 18446744073709551616 and a + (c - a) mod 18446744073709551616 <= b"));
  }

  @Example
  void aWitnessNamesNoQuotientOfTheProjection() {
    Terms terms = new Terms(Budget.unlimited());
    Block block = Block.of(new Formulas(terms, Sort.INT).read("exists x. x mod 2 = 0"));
    assertThat(Witnesses.of(terms, block.variables(), block.body()).get(0).values().values())
        .containsExactly(terms.number(0));
  }

  @Example
  void aBoundVariableMayChooseBetweenElements() {
    Terms terms = new Terms(Budget.unlimited());
    Term x = terms.variable("x", Sort.REAL);
    List<Term> elements =
        Stream.of("a", "b", "c").map(name -> terms.variable(name, Fragment.U)).toList();
    Term choice = terms.ite(terms.below(x, terms.number(0)), elements.get(0), elements.get(1));
    Term formula = terms.forall(List.of(x), terms.equal(choice, elements.get(2)));
    assertThat(Decider.satisfy(terms, formula)).isPresent();
    assertThat(Decider.satisfy(terms, terms.and(formula, terms.distinct(elements.subList(0, 2)))))
        .isEmpty();
  }
}
