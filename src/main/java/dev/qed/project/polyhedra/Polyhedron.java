package dev.qed.project.polyhedra;

import dev.qed.logic.Kind;
import dev.qed.logic.Linear;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.sort.Sort;
import dev.qed.logic.walk.Subterms;
import dev.qed.number.Rational;
import dev.qed.project.Block;
import dev.qed.project.cube.Constraint;
import dev.qed.smt.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A block as a closed polyhedron, and the way back from the hull of its projection to a formula.
 * Strict inequalities get a common margin, which is one more axis and must be positive.
 */
final class Polyhedron {
  /** None is strict. */
  final List<Constraint> constraints = new ArrayList<>();

  /** The variables that are projected away. */
  final List<Term> hidden;

  /** The leaves that are projected on. Vectors have one entry more: 1 for a point, 0 for a ray. */
  final List<Term> axes;

  private final Terms terms;
  private final Term margin;

  Polyhedron(Terms terms, Block block) {
    this.terms = terms;
    margin = terms.variable("margin", Sort.REAL);
    Set<Term> leaves = new LinkedHashSet<>();
    for (Term literal : Subterms.conjuncts(terms, block.body())) {
      Constraint constraint = Constraint.of(literal);
      if (constraint.isStrict()) {
        constraint = Constraint.inequality(constraint.sum().plus(margin.linear()), false);
      }
      constraints.add(constraint);
      for (int i = 0; i < constraint.sum().size(); i++) {
        leaves.add(constraint.sum().leaf(i));
      }
    }
    if (leaves.contains(margin)) {
      constraints.add(Constraint.inequality(margin.linear().negate(), false));
    }
    hidden = block.variables();
    hidden.forEach(leaves::remove);
    axes = List.copyOf(leaves);
  }

  /** The hidden variables, and then the axes. */
  List<Term> leaves() {
    return Stream.concat(hidden.stream(), axes.stream()).toList();
  }

  /**
   * The room that {@code sum <= 0} leaves, over a scale t and the {@link #leaves}. The last of
   * those are steps from t times the centre, as many as that has coordinates.
   */
  Rational[] slack(Linear sum, Rational[] centre) {
    List<Term> leaves = leaves();
    terms.budget().poll(4L * leaves.size());
    Rational[] slopes = leaves.stream().map(sum::coefficientOf).toArray(Rational[]::new);
    Rational[] centred = Arrays.copyOfRange(slopes, slopes.length - centre.length, slopes.length);
    Rational atCentre = sum.constant().add(Vectors.dot(centred, centre));
    return Vectors.primitive(
        Stream.concat(Stream.of(atCentre), Stream.of(slopes))
            .map(Rational::negate)
            .toArray(Rational[]::new));
  }

  /** Some coordinates of an inner point, which are short; empty if there is no interior. */
  Optional<Rational[]> centre(List<Term> coordinates) {
    if (constraints.stream().anyMatch(Constraint::isEquation)) {
      return Optional.empty();
    }
    // An axis may be an Int or a compound term, but here it is any real number.
    Map<Term, Term> reals = new HashMap<>();
    try (Solver solver = new Solver(terms)) {
      for (Constraint constraint : constraints) {
        solver.add(terms.belowZero(renamed(constraint.sum(), reals)));
      }
      return solver.check()
          ? Optional.of(
              shortPoint(
                  solver,
                  coordinates.stream()
                      .map(
                          leaf ->
                              reals.computeIfAbsent(leaf, key -> terms.variable("axis", Sort.REAL)))
                      .toList()))
          : Optional.empty();
    }
  }

  /** Rounds the solver's model to ever finer grids, until it stays within the open constraints. */
  private Rational[] shortPoint(Solver solver, List<Term> coordinates) {
    List<Rational> inner = coordinates.stream().map(solver.model()::number).toList();
    for (Rational grid = Rational.ONE; ; grid = grid.multiply(Rational.HALF)) {
      Rational[] rounded = new Rational[inner.size()];
      List<Term> pins = new ArrayList<>();
      for (int i = 0; i < rounded.length; i++) {
        rounded[i] = inner.get(i).divide(grid).round().multiply(grid);
        pins.add(terms.equal(coordinates.get(i), terms.number(rounded[i])));
      }
      if (solver.check(pins)) {
        return rounded;
      }
    }
  }

  private Linear renamed(Linear sum, Map<Term, Term> reals) {
    Linear.Builder renamed = new Linear.Builder();
    renamed.add(sum.constant());
    for (int i = 0; i < sum.size(); i++) {
      renamed.add(
          sum.coefficient(i),
          reals.computeIfAbsent(sum.leaf(i), leaf -> terms.variable("axis", Sort.REAL)));
    }
    return renamed.build();
  }

  /** The projection, given the cone of the inequalities that hold of it, if it is not empty. */
  Term formula(DoubleDescription valid) {
    return formula(valid.lines(), valid.rays());
  }

  /** The projection, given sums that are zero in it and sums that are at most zero. */
  Term formula(List<Rational[]> equations, List<Rational[]> facets) {
    List<Term> literals = new ArrayList<>();
    for (Rational[] equation : equations) {
      Linear sum = sum(equation);
      if (!sum.coefficientOf(margin).isZero()) {
        // A margin can always be lowered, so only 0 is a value that an equation can force on it.
        return terms.truth(false);
      }
      literals.add(terms.isZero(sum));
    }
    for (Rational[] facet : facets) {
      Linear sum = sum(facet);
      int sign = sum.coefficientOf(margin).signum();
      if (sign >= 0) {
        literals.add(terms.compare(sign > 0 ? Kind.BELOW : Kind.AT_MOST, sum.without(margin)));
      }
    }
    return terms.and(literals);
  }

  private Linear sum(Rational[] vector) {
    Linear.Builder sum = new Linear.Builder();
    for (int i = 0; i < axes.size(); i++) {
      sum.add(vector[i], axes.get(i));
    }
    sum.add(vector[axes.size()]);
    return sum.build();
  }
}
