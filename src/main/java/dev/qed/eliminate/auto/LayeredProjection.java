package dev.qed.eliminate.auto;

import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.walk.Subterms;
import dev.qed.project.Block;
import dev.qed.project.Reducer;
import dev.qed.project.polyhedra.ConvexHull;
import dev.qed.quantifier.game.OutermostPlayer;
import dev.qed.simplify.Shrinker;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;

/**
 * Eliminates innermost first, and within a block a few variables at a time, making each result
 * small before it is used. Paths that meet again are then followed only once, as in the image of an
 * unrolled loop. Finished layers are remembered if the work is interrupted.
 */
final class LayeredProjection {
  private final Terms terms;
  private final Reducer reducer;
  private final Map<Block, Term> projected = new HashMap<>();

  LayeredProjection(Terms terms) {
    this.terms = terms;
    reducer = new Reducer(terms, this::eliminateLayer);
  }

  Term eliminate(Block block) {
    return reducer.apply(block.toTerm(terms));
  }

  /** How many layers have been projected so far. */
  int finished() {
    return projected.size();
  }

  private Term eliminateLayer(Block flat) {
    Block layer = flat.firstLayer(terms);
    List<Term> rest = Subterms.conjuncts(terms, flat.body());
    rest.removeAll(new HashSet<>(Subterms.conjuncts(terms, layer.body())));
    rest.add(projected.computeIfAbsent(layer, key -> Shrinker.tidy(terms, project(terms, layer))));
    return reducer.exists(flat.variables(), terms.and(rest));
  }

  /** Eliminates a block without inner quantifiers in one go. */
  static Term project(Terms terms, Block flat) {
    if (ConvexHull.applies(terms, flat)) {
      return ConvexHull.project(terms, flat);
    }
    try (OutermostPlayer player = new OutermostPlayer(terms, flat, terms.truth(true))) {
      return player.cover();
    }
  }
}
