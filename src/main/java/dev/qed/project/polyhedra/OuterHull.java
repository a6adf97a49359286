package dev.qed.project.polyhedra;

import dev.qed.budget.MemoryAccount;
import dev.qed.logic.Linear;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.number.Rational;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Projects a polyhedron by outer approximation. It keeps the vertices of a polyhedron around the
 * projection, and shoots a ray from an inner point at each: either the ray gets there, or it leaves
 * the projection through a facet, which cuts the vertex off. So there is a cut for each facet,
 * where the {@link InnerHull} has one for each vertex, and those are most often many times more.
 *
 * <p>For a step q from the centre, let t(q) be the least factor by which the projection must be
 * scaled about the centre to reach it. That is a linear program with parameters q, and each of its
 * dictionaries gives a sum that is at most t everywhere, and equal to it where it is optimal.
 */
final class OuterHull implements ConvexHull {
  /** The dictionary is dense, so beyond this many entries a sparse simplex pivots faster. */
  private static final int MAX_ENTRIES = 20_000;

  private final Terms terms;
  private final MemoryAccount memory;
  private final Polyhedron polyhedron;
  private final Rational[] centre;
  private final ParametricDictionary scaling;
  private final DoubleDescription outer;
  private final List<Rational[]> cuts = new ArrayList<>();

  private OuterHull(Terms terms, Polyhedron polyhedron, Rational[] centre) {
    this.terms = terms;
    memory = new MemoryAccount(terms.budget());
    this.polyhedron = polyhedron;
    this.centre = centre;

    List<Rational[]> slacks = new ArrayList<>();
    slacks.add(polyhedron.slack(Linear.of(Rational.MINUS_ONE), centre));
    polyhedron.constraints.forEach(
        constraint -> slacks.add(polyhedron.slack(constraint.sum(), centre)));
    scaling = new ParametricDictionary(slacks, slacks.size(), 1 + polyhedron.hidden.size(), memory);
    outer = new DoubleDescription(centre.length + 1, memory);
    cut(bound());
  }

  /** Empty if the polyhedron is too large, or has no interior. */
  static Optional<ConvexHull> start(Terms terms, Polyhedron polyhedron) {
    return (long) polyhedron.constraints.size() * polyhedron.leaves().size() > MAX_ENTRIES
        ? Optional.empty()
        : polyhedron
            .centre(polyhedron.axes)
            .map(centre -> new OuterHull(terms, polyhedron, centre));
  }

  @Override
  public Optional<Term> projectFor(long steps) {
    long start = terms.budget().steps();
    do {
      Rational[] facet = outer.findCut(this::separate);
      if (facet == null) {
        return Optional.of(
            polyhedron.formula(List.of(), outer.irredundantCuts().mapToObj(cuts::get).toList()));
      }
      cut(facet);
    } while (terms.budget().steps() - start < steps);
    return Optional.empty();
  }

  private void cut(Rational[] normal) {
    cuts.add(normal);
    outer.cut(normal);
  }

  /** An inequality of the projection that a point or ray breaks, or null if there is none. */
  private Rational @Nullable [] separate(Rational[] generator) {
    terms.budget().poll(10L * centre.length);
    Rational[] step = new Rational[centre.length];
    Arrays.setAll(step, i -> generator[i].subtract(centre[i].multiply(generator[centre.length])));
    scaling.optimise(Vectors.primitive(step));
    Rational[] bound = bound();
    return Vectors.dot(bound, generator).signum() > 0 ? Vectors.primitive(bound) : null;
  }

  /** That the dictionary's lower bound on t is at most 1. */
  private Rational[] bound() {
    Rational[] slope = scaling.value(0);
    Rational[] bound = Arrays.copyOf(slope, slope.length + 1);
    bound[slope.length] = Vectors.dot(slope, centre).add(scaling.determinant()).negate();
    return bound;
  }

  @Override
  public void close() {
    memory.close();
  }
}
