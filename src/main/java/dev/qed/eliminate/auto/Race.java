package dev.qed.eliminate.auto;

import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.project.Block;
import dev.qed.project.ExactProjection;
import dev.qed.project.polyhedra.ConvexHull;
import dev.qed.project.polyhedra.VertexEnumeration;
import dev.qed.quantifier.game.OutermostPlayer;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Eliminates one block by several strategies in turn, each for a slice of steps that doubles with
 * every round, until one is done. None is best everywhere, and the losers cost only a constant
 * factor.
 */
final class Race implements AutoCloseable {
  /** The result, and the name of the strategy that found it. */
  record Winner(String strategy, Term result) {}

  private static final long FIRST_SLICE = 100_000;

  /** Before the race, bounds are paired where block and result have at most this many literals. */
  private static final int MAX_PAIRED_LITERALS = 8;

  private static final long PAIRING_STEPS = 2_000;

  /** Virtual substitution drops out once it has left this many terms in the store. */
  private static final int MAX_SUBSTITUTION_TERMS = 500_000;

  /**
   * Substitution and the Omega test give larger results than a cover, so they are held back until
   * the slice is this long.
   */
  private static final long PATIENCE = 800_000;

  /** On a polyhedron, its own strategies are the likeliest to win, so their turns are longer. */
  private static final int POLYHEDRON_SLICES = 16;

  /**
   * Inner Int quantifiers leave floors that block the other strategies, so the game gets longer
   * turns.
   */
  private static final int ALTERNATION_SLICES = 8;

  /** Finished layers are sure progress, so a turn with some earns a next of this many slices. */
  private static final int ADVANCING_SLICES = 4;

  /** Until {@link #PATIENCE}, substitution gets a slice divided by this. */
  private static final int EARLY_SUBSTITUTION_DIVISOR = 4;

  /** The game is interrupted once it has run this many slices, and {@link #PATIENCE} besides. */
  private static final int MAX_GAME_SLICES = 4;

  private final Terms terms;
  private final Block block;
  private final Term care;
  private final LayeredProjection layers;
  private final TestPointElimination substitution;
  private OutermostPlayer player;
  private @Nullable ConvexHull hull;
  private int substitutionTerms;
  private boolean manyVertices;
  private boolean layersAdvance;

  private Race(Terms terms, Block block, Term care) {
    this.terms = terms;
    this.block = block;
    this.care = care;
    player = new OutermostPlayer(terms, block, care);
    layers = new LayeredProjection(terms);
    substitution = new TestPointElimination(terms);
  }

  /** The result is right wherever {@code care} holds. */
  static Winner run(Terms terms, Block block, Term care) {
    Optional<Term> paired = pairBounds(terms, block);
    if (paired.isPresent()) {
      return new Winner("pair-bounds", paired.get());
    }
    try (Race race = new Race(terms, block, care)) {
      return race.run();
    }
  }

  /** A short conjunction with a short projection is not worth a solver's set-up. */
  private static Optional<Term> pairBounds(Terms terms, Block block) {
    if (block.body().arity() > MAX_PAIRED_LITERALS
        || block.body().hasQuantifier()
        || !ExactProjection.isConjunction(terms, block)) {
      return Optional.empty();
    }
    return terms
        .budget()
        .within(PAIRING_STEPS, () -> ExactProjection.projectByPairing(terms, block))
        .flatMap(result -> result)
        .filter(result -> result.arity() <= MAX_PAIRED_LITERALS);
  }

  private Winner run() {
    boolean convex = ConvexHull.applies(terms, block);
    boolean conjunction = !convex && ExactProjection.isConjunction(terms, block);
    boolean alternatesOverInt = block.body().hasQuantifier() && block.body().hasIntSymbol();
    boolean layered =
        block.body().hasQuantifier()
            || block.firstLayer(terms).variables().size() < block.variables().size();

    for (long slice = FIRST_SLICE; ; slice *= 2) {
      long steps = slice;
      long gameTurn = alternatesOverInt && steps >= PATIENCE ? ALTERNATION_SLICES * steps : steps;
      Optional<Winner> winner = Optional.empty();
      if (convex) {
        long turn = POLYHEDRON_SLICES * steps;
        winner = listVertices(turn).or(() -> growHull(turn));
      }
      winner = winner.or(() -> play(gameTurn));
      if (conjunction && steps >= PATIENCE) {
        winner =
            winner.or(
                () ->
                    attempt("omega-test", steps, () -> ExactProjection.projectWhole(terms, block)));
      }
      if (layered && !convex) {
        winner = winner.or(() -> projectLayers(steps));
      }
      if (substitutionTerms < MAX_SUBSTITUTION_TERMS && !convex) {
        winner = winner.or(() -> substitute(steps));
      }
      if (winner.isPresent()) {
        return winner.get();
      }
    }
  }

  private Optional<Winner> listVertices(long steps) {
    if (manyVertices) {
      return Optional.empty();
    }
    Optional<Optional<Term>> finished =
        terms.budget().within(steps, () -> VertexEnumeration.projectIfFew(terms, block));
    manyVertices = finished.isPresent() && finished.get().isEmpty();
    return finished
        .flatMap(result -> result)
        .map(result -> new Winner("vertex-enumeration", result));
  }

  private Optional<Winner> growHull(long steps) {
    if (hull == null) {
      hull = ConvexHull.start(terms, block);
    }
    return hull.projectFor(steps).map(result -> new Winner("convex-hull", result));
  }

  /** The game pauses between calls of a solver. If one call far overruns, it starts afresh. */
  private Optional<Winner> play(long steps) {
    Optional<Optional<Term>> paused =
        terms.budget().within(PATIENCE + MAX_GAME_SLICES * steps, () -> player.coverFor(steps));
    if (paused.isEmpty()) {
      player.close();
      player = new OutermostPlayer(terms, block, care);
    }
    return paused
        .flatMap(cover -> cover)
        .map(result -> new Winner("model-based-projection", result));
  }

  private Optional<Winner> projectLayers(long steps) {
    int before = layers.finished();
    Optional<Winner> winner =
        attempt(
            "layered-projection",
            layersAdvance ? ADVANCING_SLICES * steps : steps,
            () -> layers.eliminate(block));
    layersAdvance = !block.body().hasQuantifier() && layers.finished() > before;
    return winner;
  }

  private Optional<Winner> substitute(long steps) {
    long allowance = steps < PATIENCE ? steps / EARLY_SUBSTITUTION_DIVISOR : steps;
    int before = terms.size();
    Optional<Winner> winner =
        attempt("virtual-substitution", allowance, () -> substitution.eliminate(block));
    substitutionTerms += terms.size() - before;
    return winner;
  }

  private Optional<Winner> attempt(String strategy, long steps, Supplier<Term> work) {
    return terms.budget().within(steps, work).map(result -> new Winner(strategy, result));
  }

  @Override
  public void close() {
    player.close();
    if (hull != null) {
      hull.close();
    }
  }
}
