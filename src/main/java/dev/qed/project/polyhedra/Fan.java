package dev.qed.project.polyhedra;

import dev.qed.budget.MemoryAccount;
import dev.qed.logic.Linear;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.walk.Subterms;
import dev.qed.number.Rational;
import dev.qed.project.Block;
import dev.qed.project.cube.Constraint;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Divides the space that a polyhedron is projected on into cones around an inner point, on each of
 * which one affine map lifts the projection into the polyhedron.
 *
 * <p>The map is the optimum of {@link OuterHull}'s linear program: first the least scale t, and
 * among ties the least u, a weighted sum of the slacks. Each optimal dictionary is a cell. For
 * large M the optimal {@code Mt + u} is convex, so a cell is where its own such sum is the
 * greatest.
 */
public final class Fan {
  /**
   * One cone.
   *
   * @param neighbours the cells across its walls; it is where its gauge is at least theirs
   * @param limit holds in the projection, and within the cone makes the witness satisfy the block
   */
  public record Cell(
      Linear gauge, List<Integer> neighbours, Term limit, Map<Term, Linear> witness) {}

  /** A point in the middle of a wall, and a sum that is zero on it and positive on one side. */
  private record Side(List<Rational> middle, List<Rational> normal) {
    Side opposite() {
      return new Side(middle, normal.stream().map(Rational::negate).toList());
    }

    Rational[] justWithin() {
      Rational[] point = new Rational[middle.size()];
      Arrays.setAll(point, i -> middle.get(i).multiply(FAR).add(normal.get(i)));
      return point;
    }
  }

  /** The values of t, u and the hidden variables as sums of the axes, and the outer sides. */
  private record Optimum(List<Linear> values, List<Side> beyond) {}

  /** A proof with more would be longer than an answer may be. */
  private static final int MAX_CELLS = 2_000;

  private static final int MAX_WEIGHT = 1 << 16;
  private static final Rational FAR = Rational.of(BigInteger.ONE.shiftLeft(200));

  private final Terms terms;
  private final Polyhedron polyhedron;
  private final MemoryAccount memory;
  private final Map<Term, Rational> centre;
  private final Random random = new Random(1);
  private final int unknowns;
  private final int slacks;
  private final ParametricDictionary dictionary;
  private final List<Optimum> optima = new ArrayList<>();
  private final Map<List<Linear>, Integer> byValues = new HashMap<>();
  private final Map<Side, Integer> bySide = new HashMap<>();

  private Fan(Terms terms, Polyhedron polyhedron, Rational[] point, MemoryAccount memory) {
    this.terms = terms;
    this.polyhedron = polyhedron;
    this.memory = memory;
    centre = new LinkedHashMap<>();
    polyhedron.leaves().forEach(leaf -> centre.put(leaf, point[centre.size()]));
    unknowns = 2 + polyhedron.hidden.size();
    List<Rational[]> rows = rows(point);
    slacks = rows.size();
    IntStream.range(0, unknowns).mapToObj(this::unit).forEach(rows::add);
    dictionary = new ParametricDictionary(rows, slacks, unknowns, memory);
  }

  /**
   * Empty unless the block is a closed polyhedron with an interior, and the cells are few enough.
   */
  public static Optional<List<Cell>> of(Terms terms, Block block) {
    if (!ConvexHull.applies(terms, block)
        || Subterms.conjuncts(terms, block.body()).stream()
            .anyMatch(literal -> Constraint.of(literal).isStrict())) {
      return Optional.empty();
    }
    Polyhedron polyhedron = new Polyhedron(terms, block);
    try (MemoryAccount memory = new MemoryAccount(terms.budget())) {
      return polyhedron
          .centre(polyhedron.leaves())
          .flatMap(point -> new Fan(terms, polyhedron, point, memory).cells());
    }
  }

  /** The slacks, over t, u and the steps from the centre. */
  private List<Rational[]> rows(Rational[] point) {
    List<Rational[]> rows = new ArrayList<>(List.of(unit(0), unit(1)));
    Rational[] aboveSum = unit(1);
    for (Constraint constraint : polyhedron.constraints) {
      List<Rational> entries = new ArrayList<>(List.of(polyhedron.slack(constraint.sum(), point)));
      entries.add(1, Rational.ZERO);
      Rational[] slack = entries.toArray(Rational[]::new);
      rows.add(slack);
      Rational weight = Rational.of(1 + random.nextInt(MAX_WEIGHT));
      Arrays.setAll(aboveSum, i -> aboveSum[i].subtract(weight.multiply(slack[i])));
    }
    rows.add(aboveSum);
    return rows;
  }

  private Rational atCentre(Term leaf) {
    return Objects.requireNonNull(centre.get(leaf));
  }

  private Rational[] unit(int place) {
    Rational[] row = new Rational[2 + centre.size()];
    Arrays.setAll(row, i -> i == place ? Rational.ONE : Rational.ZERO);
    return row;
  }

  private Optional<List<Cell>> cells() {
    cellAt(random.ints(polyhedron.axes.size()).mapToObj(Rational::of).toArray(Rational[]::new));
    List<List<Integer>> neighbours = new ArrayList<>();
    while (neighbours.size() < optima.size()) {
      if (optima.size() > MAX_CELLS) {
        return Optional.empty();
      }
      neighbours.add(
          optima.get(neighbours.size()).beyond.stream()
              .map(side -> bySide.containsKey(side) ? bySide.get(side) : cellAt(side.justWithin()))
              .toList());
    }
    Rational weight = Rational.ONE;
    for (int i = 0; i < optima.size(); i++) {
      for (int other : neighbours.get(i)) {
        weight = weight.max(leastWeight(optima.get(i), optima.get(other)));
      }
    }
    List<Cell> cells = new ArrayList<>();
    for (Optimum optimum : optima) {
      cells.add(cell(optimum.values, weight, neighbours.get(cells.size())));
    }
    return Optional.of(cells);
  }

  /** An M under which the change of t across a wall outweighs that of u, which is parallel. */
  private static Rational leastWeight(Optimum one, Optimum other) {
    Linear first = one.values.get(0).minus(other.values.get(0));
    Linear second = one.values.get(1).minus(other.values.get(1));
    return first.isConstant()
        ? Rational.ONE
        : second
            .coefficientOf(first.leaf(0))
            .divide(first.coefficient(0))
            .negate()
            .floor()
            .add(Rational.ONE);
  }

  private Cell cell(List<Linear> values, Rational weight, List<Integer> neighbours) {
    Map<Term, Linear> witness = new LinkedHashMap<>();
    for (Term variable : polyhedron.hidden) {
      witness.put(variable, values.get(2 + witness.size()).plus(atCentre(variable)));
    }
    Linear scale = values.get(0);
    return new Cell(
        values.get(1).plus(weight, scale),
        neighbours,
        terms.atMostZero(scale.plus(Rational.MINUS_ONE)),
        witness);
  }

  private int cellAt(Rational[] step) {
    dictionary.optimise(step);
    List<Linear> values =
        IntStream.range(0, unknowns)
            .mapToObj(i -> dictionary.value(slacks + i))
            .map(this::overAxes)
            .toList();
    Integer known = byValues.putIfAbsent(values, optima.size());
    if (known != null) {
      return known;
    }
    List<Side> walls = walls();
    walls.forEach(wall -> bySide.put(wall, optima.size()));
    memory.charge(200L * step.length * (unknowns + 2L * walls.size()));
    optima.add(new Optimum(values, walls.stream().map(Side::opposite).toList()));
    return optima.size() - 1;
  }

  private Linear overAxes(Rational[] overSteps) {
    Linear.Builder sum = new Linear.Builder();
    for (int i = 0; i < overSteps.length; i++) {
      Rational slope = overSteps[i].divide(dictionary.determinant());
      sum.add(slope, polyhedron.axes.get(i));
      sum.add(slope.multiply(atCentre(polyhedron.axes.get(i))).negate());
    }
    return sum.build();
  }

  /** The inner sides of the cone in which the dictionary is optimal. */
  private List<Side> walls() {
    int dimension = polyhedron.axes.size();
    List<List<Rational>> normals =
        IntStream.range(0, slacks)
            .mapToObj(row -> List.of(Vectors.primitive(dictionary.value(row))))
            .filter(normal -> !normal.stream().allMatch(Rational::isZero))
            .distinct()
            .toList();
    try (MemoryAccount passing = new MemoryAccount(terms.budget())) {
      DoubleDescription cone = new DoubleDescription(dimension, passing);
      normals.forEach(normal -> cone.cut(Vectors.negated(normal.toArray(Rational[]::new))));
      List<Side> walls = new ArrayList<>();
      for (List<Rational> normal : normals) {
        terms.budget().poll((long) dimension * cone.rayCount());
        Rational[] vector = normal.toArray(Rational[]::new);
        List<Rational[]> rays =
            cone.rays().stream().filter(ray -> Vectors.dot(ray, vector).isZero()).toList();
        if (rays.size() + cone.lines().size() >= dimension - 1) {
          List<Rational> middle =
              IntStream.range(0, dimension)
                  .mapToObj(
                      i -> rays.stream().map(ray -> ray[i]).reduce(Rational.ZERO, Rational::add))
                  .toList();
          walls.add(new Side(middle, normal));
        }
      }
      return walls;
    }
  }
}
