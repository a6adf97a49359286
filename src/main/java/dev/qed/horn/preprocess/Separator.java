package dev.qed.horn.preprocess;

import dev.qed.horn.graph.Images;
import dev.qed.horn.graph.ReadInstances;
import dev.qed.horn.graph.RelationUse;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.walk.Substitution;
import dev.qed.smt.Solver;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds a formula over a relation's parameters between what derives it and what it must exclude. It
 * covers one side with projections, each widened as far as it stays clear of the other. Either side
 * may need far fewer of them, so both are tried in turn.
 */
final class Separator {
  /** The arguments of the use in the models of the formula. */
  record Region(RelationUse use, Term formula) {}

  private static final long FIRST_STEPS = 100_000;

  /** With arrays, datatypes or products there may be no such formula without quantifiers. */
  private static final long MAX_STEPS_BEYOND_ARITHMETIC = 3_200_000;

  private Separator() {}

  /** A formula that holds in the first region and nowhere in the second, which is disjoint. */
  static Optional<Term> between(Terms terms, Region inside, Region outside) {
    if (inside.formula.hasQuantifier() || outside.formula.hasQuantifier()) {
      return instantiated(terms, inside)
          .flatMap(in -> instantiated(terms, outside).flatMap(out -> between(terms, in, out)));
    }
    boolean mayDiverge =
        inside.formula.hasStructure()
            || outside.formula.hasStructure()
            || inside.formula.hasNonlinear()
            || outside.formula.hasNonlinear();
    for (long steps = FIRST_STEPS;
        !mayDiverge || steps <= MAX_STEPS_BEYOND_ARITHMETIC;
        steps *= 2) {
      Optional<Optional<Term>> found =
          terms.budget().attempt(2 * steps, () -> cover(terms, outside, inside).map(terms::not));
      if (found.isEmpty()) {
        found = terms.budget().attempt(steps, () -> cover(terms, inside, outside));
      }
      if (found.isPresent()) {
        return found.get();
      }
    }
    return Optional.empty();
  }

  /** A larger region, without quantifiers. It may meet the other one. */
  private static Optional<Region> instantiated(Terms terms, Region region) {
    return ReadInstances.weaken(
            terms, region.formula, ReadInstances.accesses(terms, region.use.arguments()))
        .map(formula -> new Region(region.use, formula));
  }

  /** Empty if the regions meet. */
  private static Optional<Term> cover(Terms terms, Region covered, Region avoided) {
    List<Term> cubes = new ArrayList<>();
    Substitution atCovered = covered.use.instantiation(terms);
    Substitution atAvoided = avoided.use.instantiation(terms);
    try (Solver uncovered = new Solver(terms);
        Solver obstacle = new Solver(terms)) {
      uncovered.add(covered.formula);
      while (uncovered.check()) {
        if (cubes.isEmpty()) {
          obstacle.add(avoided.formula);
        }
        List<Term> cube = Images.onto(terms, covered.use, covered.formula, uncovered.model());
        if (obstacle.check(cube.stream().map(atAvoided).toList())) {
          return Optional.empty();
        }
        Term wide = terms.and(widen(cube, obstacle, atAvoided));
        cubes.add(wide);
        uncovered.add(terms.not(atCovered.apply(wide)));
      }
    }
    return Optional.of(terms.or(cubes));
  }

  /** Right after the obstacle has refused the cube. */
  private static List<Term> widen(List<Term> cube, Solver obstacle, Substitution instantiation) {
    List<Term> kept = core(cube, obstacle, instantiation);
    for (Term literal : cube) {
      List<Term> fewer = new ArrayList<>(kept);
      if (fewer.size() > 1
          && fewer.remove(literal)
          && !obstacle.check(fewer.stream().map(instantiation).toList())) {
        kept = core(fewer, obstacle, instantiation);
      }
    }
    return kept;
  }

  private static List<Term> core(List<Term> cube, Solver obstacle, Substitution instantiation) {
    Set<Term> core = new HashSet<>(obstacle.core());
    return cube.stream().filter(literal -> core.remove(instantiation.apply(literal))).toList();
  }
}
