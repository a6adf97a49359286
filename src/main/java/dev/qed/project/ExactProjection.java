package dev.qed.project;

import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.model.Evaluator;
import dev.qed.logic.model.Model;
import dev.qed.logic.walk.Subterms;
import dev.qed.project.cube.Cube;
import dev.qed.project.cube.IntegerProjection;
import dev.qed.project.cube.RealProjection;
import dev.qed.project.cube.Splintering;
import dev.qed.simplify.Factoring;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Projects a conjunction by the Omega test, with no model and no solver. */
public final class ExactProjection {
  private ExactProjection() {}

  /** Whether {@link #projectWhole} applies: no model is needed to choose among the literals. */
  public static boolean isConjunction(Terms terms, Block block) {
    return !block.body().hasTermIte()
        && Subterms.conjuncts(terms, block.body()).stream()
            .allMatch(part -> part.isLiteral() && !part.isDisequality());
  }

  /** The exact projection of a conjunction, as the disjunction of all cases. It calls no solver. */
  public static Term projectWhole(Terms terms, Block block) {
    List<List<Term>> cases = new ArrayList<>();
    withoutReals(terms, block).runAll(cases);
    return Factoring.of(terms, cases);
  }

  /** How {@link #projectWhole} goes, for a block in which no floor has a variable. */
  public static Splintering splinter(Terms terms, Block block) {
    return withoutReals(terms, block).splinter();
  }

  /** The exact projection, if pairing bounds is exact throughout, so that there is one case. */
  public static Optional<Term> projectByPairing(Terms terms, Block block) {
    return withoutReals(terms, block).runIfOneCase();
  }

  private static IntegerProjection withoutReals(Terms terms, Block block) {
    Cube cube = new Cube(terms, null, null);
    new Projection(terms, block.variables())
        .fill(cube, List.of(block.body()), new Evaluator(terms, new Model()));
    RealProjection.run(cube, Integer.MAX_VALUE);
    return new IntegerProjection(cube, Integer.MAX_VALUE);
  }
}
